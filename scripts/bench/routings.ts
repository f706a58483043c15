// Routings and selections on one mesh, beside their routers' size: the tables of docs/choosing-routing.md.
import { resolveDesign } from '../../design/design.ts';
import { boundaryOf, synthesizeSource } from '../../flows/synth/synthesize.ts';
import { routerModule } from '../../generators/routers/router.ts';
import { writeVerilog } from '../../hdl/index.ts';
import { writeExhibits } from '../papers/page.ts';
import { saturationLoad } from '../papers/saturation.ts';
import { type Row, reading, type Section } from './section.ts';

const MESH = { size: '8x8', vcs: 2, depth: 4, width: 8, ordering: 'any' };
const RUN = { warmup: 1000, cycles: 2000 };

/** The range and the grain of the search for each pattern's saturation. */
const PATTERNS = [
  { pattern: 'uniform', step: 0.015, steps: 32 },
  { pattern: 'transpose', step: 0.015, steps: 32 },
  { pattern: 'hotspot', step: 0.005, steps: 32 },
] as const;

const ROUTINGS = [
  'xy',
  'hamiltonian',
  'west-first',
  'negative-first',
  'odd-even',
  'hamum',
  'enhanced-hamum',
  'highest-positive-last',
  'abtm-tug-war',
  'dyxy',
  'mad-y',
  'hara',
  'duato',
  'opt-y',
  'hipfar',
  'rr-2d',
];

const SELECTIONS = [
  ['odd-even', 'random'],
  ['odd-even', 'lowest-dimension'],
  ['odd-even', 'congestion-flag'],
  ['odd-even', 'nop'],
  ['dyad', 'buffer-level'],
  ['mad-y', 'q-routing'],
  ['mad-y', 'c-routing'],
  ['hara', 'haraq'],
];

/** Each design is a routing, and a selection if there are two headings. */
function comparison(name: string, headings: string[], designs: readonly string[][]): Section {
  return async () => {
    const rows = [[...headings, 'Uniform', 'Transpose', 'Hotspot', 'Gates', 'Flip-flops']];
    const readings: Row[] = [];
    for (const names of designs) {
      const [routing, selection] = names;
      const design = resolveDesign('network', { ...MESH, routing, selection });
      const loads = PATTERNS.map(({ pattern, ...search }) =>
        saturationLoad(design, pattern, { ...RUN, ...search }),
      );
      const top = 'noc_router';
      const circuit = routerModule(design.router);
      const source = {
        verilog: writeVerilog(circuit, top, ''),
        top,
        boundary: boundaryOf(circuit),
      };
      const { gates, flops } = await synthesizeSource(source, 'generic');
      const figures = [...loads.map((load) => load.toFixed(3)), `${gates}`, `${flops}`];
      rows.push([...names.map((word) => `\`${word}\``), ...figures]);
      readings.push(reading(`${names.join(' with ')}, uniform`, loads[0], { digits: 3 }));
    }
    const exhibit = { title: `${name} on an 8x8 mesh`, rows };
    writeExhibits('choosing-routing', name, [exhibit], 'bench');
    return readings;
  };
}

export const routings = comparison(
  'routings',
  ['Routing'],
  ROUTINGS.map((routing) => [routing]),
);

export const selections = comparison('selections', ['Routing', 'Selection'], SELECTIONS);
