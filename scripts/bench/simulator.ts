// The model's speed beside BookSim's, and how its time and memory grow.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from '../../flows/tool.ts';
import { booksimFigure, configurationOf, REFERENCE } from './booksim.ts';
import { atLeast, atMost, type Row, reading, type Section } from './section.ts';
import { runSim, type SimRun, withCpuTime } from './sim-process.ts';

const ROUTER = '--vcs 4 --depth 4 --ordering any';
const PACKET_FLITS = REFERENCE.packet_size;

/** The two take turns, and each one's best counts: a shared machine can slow any one run by a fifth. */
const ROUNDS = 3;

/** The lengths give each simulator a few seconds. */
const LOADS = [
  { rate: 0.3, times: 10, cycles: 200_000, booksimPeriod: 3000 },
  { rate: 0.01, times: 5, cycles: 2_000_000, booksimPeriod: 30_000 },
];

export function booksimSpeed(
  binary: string,
  rate: number,
  period: number,
  vcs = REFERENCE.num_vcs,
): Promise<number> {
  return inScratchFolder(async (folder) => {
    const settings = { ...REFERENCE, num_vcs: vcs, injection_rate: rate, sample_period: period };
    const file = join(folder, 'mesh.cfg');
    writeFileSync(file, configurationOf(settings));
    const [cycles, seconds] = await withCpuTime(() =>
      booksimFigure(binary, [file], /Time taken is (\d+) cycles/, folder),
    );
    return cycles / seconds;
  });
}

async function speed(booksim: string | undefined): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { rate, times, cycles, booksimPeriod } of LOADS) {
    const what = `8x8 at load ${rate}`;
    let [ours, theirs] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      if (booksim) theirs = Math.max(theirs, await booksimSpeed(booksim, rate, booksimPeriod));
      const run = await runSim(`--size 8x8 ${ROUTER} --rate ${rate} --cycles ${cycles}`);
      ours = Math.max(ours, run.statistics.totalCycles / run.cpuSeconds);
    }
    rows.push(reading(`${what}, cycles per CPU second`, ours));
    if (theirs) {
      rows.push(reading(`${what}, BookSim's`, theirs));
      rows.push(atLeast(`${what}, ratio`, ours / theirs, times, { digits: 1 }));
    } else {
      rows.push({ what: `${what}, ratio`, measured: 'needs --booksim', target: `≥ ${times}` });
    }
  }
  return rows;
}

/** A hop is one flit through one router. The drain's are not counted, which can only hurt. */
function nanosecondsPerHop({ statistics: { packets, hops }, cpuSeconds }: SimRun): number {
  return (1e9 * cpuSeconds) / (packets * PACKET_FLITS * ((hops ?? 0) + 1));
}

/** The loads are the same share of what each mesh's bisection allows, and the work about equal. */
async function growth(): Promise<Row[]> {
  const small = await runSim(`--size 8x8 ${ROUTER} --rate 0.3 --warmup 0 --cycles 150000`);
  const large = await runSim(`--size 32x32 ${ROUTER} --rate 0.075 --warmup 0 --cycles 10000`);
  const [near, far] = [small, large].map(nanosecondsPerHop);
  return [
    reading('8x8, CPU time per flit-hop', near, { unit: 'ns' }),
    reading('32x32, CPU time per flit-hop', far, { unit: 'ns' }),
    atMost('32x32 over 8x8', far / near, 2, { digits: 2 }),
    atMost('32x32, peak memory', large.megabytes, 300, { unit: 'MB' }),
  ];
}

async function flatness(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const rate of [0.3, 1]) {
    const flags = `--size 8x8 ${ROUTER} --rate ${rate} --cycles`;
    const short = await runSim(`${flags} 10000`);
    const long = await runSim(`${flags} 100000`);
    const what = `8x8 at load ${rate}, peak memory over 10 times the cycles, ratio`;
    rows.push(atMost(what, long.megabytes / short.megabytes, 1.1, { digits: 2 }));
  }
  return rows;
}

export const simulator: Section = async ({ booksim }) => [
  ...(await speed(booksim)),
  ...(await growth()),
  ...(await flatness()),
];
