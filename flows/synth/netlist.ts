// The steps that every target shares: read the Verilog, map it, and count the cells.
import { renderText } from '../../templates/render.ts';
import { readResult, writeFiles } from '../tool.ts';
import { runYosys } from '../yosys.ts';
import type { Boundary } from './harness.ts';
import type { Weights } from './targets.ts';

export interface Source {
  readonly verilog: string;
  readonly top: string;
  readonly boundary: Boundary;
}

/** How many cells there are of each type. */
export type Cells = Readonly<Record<string, number>>;

interface Statistics {
  readonly design: { readonly num_cells_by_type: Cells };
}

/** A note that newer versions of Yosys leave where they flattened an instance. */
const NOT_HARDWARE = '$scopeinfo';

/** Runs `templates/synth/FLOW.ys.hbs` on the source in a scratch folder. */
export async function mapCells(
  folder: string,
  { verilog, top }: Source,
  flow: string,
  context: object = {},
): Promise<Cells> {
  await writeFiles(folder, { 'design.v': verilog });
  await runYosys(folder, renderText(`synth/${flow}.ys`, { ...context, top }));
  const { design }: Statistics = JSON.parse(await readResult(folder, 'cells.json'));
  const counts = Object.entries(design.num_cells_by_type);
  return Object.fromEntries(counts.filter(([type]) => type !== NOT_HARDWARE));
}

export function total(cells: Cells, weightOf: (type: string) => number): number {
  return Object.entries(cells).reduce((sum, [type, count]) => sum + count * weightOf(type), 0);
}

export function weigh(cells: Cells, weights: Weights): number {
  return total(cells, (type) => weights.find(([pattern]) => pattern.test(type))?.[1] ?? 0);
}
