// An 8x8 mesh under uniform traffic of 4-flit packets, measured on its Verilog.
import { atLeast, atMost, type Row, type Section } from './section.ts';
import { runSim } from './sim-process.ts';

const MESH = '--size 8x8 --rtl --simulator verilator';

const OVERLOADS = [
  { what: '1 VC x 8', flags: '--vcs 1 --depth 8', target: 0.33 },
  { what: '2 VCs x 4, in order', flags: '--vcs 2 --ordering in-order', target: 0.335 },
  { what: '2 VCs x 4, any order', flags: '--vcs 2 --ordering any', target: 0.36 },
  { what: '4 VCs x 4, any order', flags: '--vcs 4 --ordering any', target: 0.41 },
];

/** A sender counts as starved below this share of the mean throughput. */
const STARVED = 0.25;

export const mesh: Section = async () => {
  const { latency } = (await runSim(`${MESH} --rate 0.01 --cycles 50000`)).statistics;
  const mean = latency.mean ?? Number.NaN;
  const rows: Row[] = [atMost('latency at load 0.01', mean, 17, { unit: 'cycles', digits: 2 })];
  for (const { what, flags, target } of OVERLOADS) {
    const { throughput, worstSender } = (await runSim(`${MESH} ${flags} --rate 1`)).statistics;
    const worst = worstSender?.throughput ?? 0;
    rows.push(
      atLeast(`${what}, throughput`, throughput, target, { digits: 3 }),
      atLeast(`${what}, worst sender`, worst, STARVED * throughput, { digits: 3 }),
    );
  }
  return rows;
};
