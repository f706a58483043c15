// `nocgen verify` on an 8x8 mesh: its first build, and its speed from then on.
import { execa } from 'execa';
import { inScratchFolder } from '../../flows/tool.ts';
import { BINARY } from './binary.ts';
import { atLeast, atMost, type Section } from './section.ts';

const COMMAND = 'verify network --size 8x8 --simulator verilator --rate 0.1'.split(' ');
const CYCLES = 300_000;

async function secondsFor(cycles: number, cache: string): Promise<number> {
  const env = { XDG_CACHE_HOME: cache, CCACHE_DISABLE: '1' };
  const args = [BINARY, ...COMMAND, '--cycles', String(cycles)];
  const { durationMs } = await execa(process.execPath, args, { env });
  return durationMs / 1000;
}

export const verify: Section = () =>
  inScratchFolder(async (cache) => {
    const build = await secondsFor(100, cache);
    const rate = CYCLES / (await secondsFor(CYCLES, cache));
    return [
      atMost('8x8 mesh, first build with empty caches', build, 60, { unit: 's' }),
      atLeast('8x8 mesh at load 0.1, whole process', rate, 20_000, { unit: 'cycles/s' }),
    ];
  });
