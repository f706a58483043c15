// How long a user waits for Verilog: the whole process, from start to exit.
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { atMost, type Section } from './section.ts';

const BINARY = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const RUNS = 5;

/** Makes the child print its peak memory, in kilobytes, as it exits. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

async function medianCost(args: readonly string[]): Promise<Cost> {
  const costs: Cost[] = [];
  while (costs.length < RUNS) {
    const command = ['--import', REPORT_MEMORY, BINARY, ...args];
    const { durationMs, stderr } = await execa(process.execPath, command, { stdout: 'ignore' });
    costs.push({ seconds: durationMs / 1000, megabytes: Number(stderr) / 1024 });
  }
  return costs.toSorted((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

export const generate: Section = async () => {
  const router = await medianCost(['router']);
  const mesh = await medianCost(['network', '--size', '32x32']);
  const seconds = { unit: 's', digits: 2 };
  return [
    atMost('router', router.seconds, 0.5, seconds),
    atMost('32x32 mesh', mesh.seconds, 5, seconds),
    atMost('32x32 mesh, memory', mesh.megabytes, 500, { unit: 'MB' }),
  ];
};
