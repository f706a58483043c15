// BookSim's own figures beside those of the same files, imported.
import { join } from 'node:path';
import { run } from '../../cli/run.ts';
import { note } from '../../cli/terminal.ts';
import { importFiles } from '../../flows/import/import.ts';
import { save } from '../../flows/import/save.ts';
import { inScratchFolder, writeFiles } from '../../flows/tool.ts';
import type { Statistics } from '../../model/simulate.ts';
import { writeExhibits } from '../papers/page.ts';
import { booksimFigure, configurationOf, REFERENCE } from './booksim.ts';
import { atMost, type Row, reading, type Section } from './section.ts';

/** Percent. They are targets for the reference mesh alone. */
const BOUNDS = { latency: 10, throughput: 5 };
const OVERLOAD = 1;

/** One of the periods is warm-up. BookSim is slow on 64 nodes, so there only a target gets long ones. */
const PERIODS = { count: 4, long: 3000, short: 1000 };

/** Seven routers in a tree, with longer links at its root. */
const TREE = `router 0 router 1 3 router 2 3
router 1 router 0 3 router 3 router 4
router 2 router 0 3 router 5 router 6
router 3 node 0 node 1
router 4 node 2 node 3
router 5 node 4 node 5
router 6 node 6 node 7
`;

/** BookSim's routes round it can deadlock, so the import replaces them. */
const RING = [0, 1, 2, 3, 4, 5, 6, 7]
  .map((router) => `router ${router} node ${router} router ${(router + 1) % 8}\n`)
  .join('');

const DEFAULT_ROUTER = {
  speculative: 0,
  routing_delay: 1,
  credit_delay: 0,
  num_vcs: 16,
  vc_buf_size: 8,
  vc_allocator: 'islip',
  sw_allocator: 'islip',
};

interface Setup {
  readonly name: string;
  readonly changes: Readonly<Record<string, string | number>>;
  readonly listing?: string;
  /** Below saturation. */
  readonly loads: readonly number[];
  readonly isReference?: boolean;
}

const SETUPS: readonly Setup[] = [
  { name: 'Reference', changes: {}, loads: [0.01, 0.2, 0.3], isReference: true },
  {
    name: '`speculative = 0`',
    changes: { speculative: 0 },
    loads: [0.01, 0.2, 0.3],
    isReference: true,
  },
  { name: "BookSim's default router", changes: DEFAULT_ROUTER, loads: [0.01, 0.2, 0.3] },
  { name: '`st_final_delay = 2`', changes: { st_final_delay: 2 }, loads: [0.01, 0.1, 0.2] },
  { name: 'Transpose', changes: { traffic: 'transpose' }, loads: [0.01, 0.08, 0.12] },
  {
    name: 'Torus',
    changes: { topology: 'torus', routing_function: 'dim_order' },
    loads: [0.01, 0.2, 0.3],
  },
  { name: '2×2 mesh', changes: { k: 2 }, loads: [0.01, 0.2, 0.3] },
  {
    name: '2×2, default router, 1 flit',
    changes: { ...DEFAULT_ROUTER, k: 2, packet_size: 1 },
    loads: [0.01, 0.2, 0.3],
  },
  { name: 'Anynet, a tree', changes: {}, listing: TREE, loads: [0.01, 0.2, 0.3] },
  { name: 'Anynet, a ring', changes: {}, listing: RING, loads: [0.01, 0.2, 0.3] },
];

interface Pair {
  readonly load: number;
  readonly ours: number;
  readonly theirs: number;
}

function measure(booksim: string, setup: Setup): Promise<Pair[]> {
  const { changes, listing, loads, isReference } = setup;
  return inScratchFolder(async (folder) => {
    const anynet = listing && { topology: 'anynet', routing_function: 'min', network_file: 'net' };
    const period = isReference || listing || 'k' in changes ? PERIODS.long : PERIODS.short;
    const length = { sample_period: period, max_samples: PERIODS.count };
    const text = configurationOf({ ...REFERENCE, ...length, ...changes, ...anynet });
    await writeFiles(folder, { 'setup.cfg': text, net: listing ?? '' });
    const [file, config] = ['setup.cfg', 'noc.yaml'].map((name) => join(folder, name));
    save(await importFiles('booksim', { inputs: [file] }), '', config);

    const pairs: Pair[] = [];
    for (const load of [...loads, OVERLOAD]) {
      const { output } = await run(['sim', '--config', config, '--rate', `${load}`, '--json']);
      const { latency, throughput }: Statistics = JSON.parse(output);
      const words = [file, `injection_rate=${load.toFixed(3)}`];
      const [ours, figure] =
        load === OVERLOAD
          ? [throughput, /Accepted flit rate average = (\S+) \(/]
          : [latency.mean ?? Number.NaN, /Packet latency average = (\S+) \(/];
      if (load === OVERLOAD) words.push('sim_type=throughput');
      pairs.push({ load, ours, theirs: await booksimFigure(booksim, words, figure, folder) });
    }
    return pairs;
  });
}

function percentOff({ ours, theirs }: Pair): number {
  return 100 * (ours / theirs - 1);
}

function cellOf(pair: Pair): string {
  const [ours, theirs] = [pair.ours, pair.theirs].map((figure) =>
    figure.toFixed(pair.load === OVERLOAD ? 3 : 1),
  );
  if (Number.isNaN(pair.theirs)) return `${ours} / deadlock`;
  const off = percentOff(pair);
  return `${ours} / ${theirs} (${off < 0 ? '−' : '+'}${Math.abs(off).toFixed(0)}%)`;
}

function rowOf({ name, isReference }: Setup, pair: Pair): Row {
  const figure = pair.load === OVERLOAD ? 'throughput' : 'latency';
  const what = `${name}, ${figure} at load ${pair.load}, off BookSim's by`;
  if (Number.isNaN(pair.theirs)) return { what, measured: 'BookSim deadlocks', target: '' };
  const [off, format] = [Math.abs(percentOff(pair)), { unit: '%', digits: 1 }];
  return isReference ? atMost(what, off, BOUNDS[figure], format) : reading(what, off, format);
}

export const imports: Section = async ({ booksim }) => {
  if (!booksim) return [{ what: 'imported set-ups', measured: 'needs --booksim', target: '' }];
  const rows: Row[] = [];
  const cells = [['Set-up', 'Loads', 'Latency, first load', 'Second', 'Third', 'Throughput']];
  for (const setup of SETUPS) {
    const pairs = await measure(booksim, setup);
    note(`${setup.name}: ${pairs.map(cellOf).join(', ')}`);
    rows.push(...pairs.map((pair) => rowOf(setup, pair)));
    cells.push([setup.name, setup.loads.join(', '), ...pairs.map(cellOf)]);
  }
  const exhibit = { title: 'imported / BookSim', rows: cells };
  writeExhibits('importing', 'imports', [exhibit], 'bench');
  return rows;
};
