// Standard cells: Yosys maps them and OpenSTA times them. Nothing is placed, so wires are free.
import { InputError } from '../../design/errors.ts';
import { renderText } from '../../templates/render.ts';
import { readResult, requireTool, runTool, type Tool, toolFailure, writeFiles } from '../tool.ts';
import { type Library, readLibrary } from './liberty.ts';
import { type Cells, mapCells, type Source, total } from './netlist.ts';

export const OPENSTA: Tool = { command: 'sta', packages: 'opensta' };

/** Any period would do: the shortest that works is this one less the slack. */
const TRIAL_PERIOD_NS = 100;
const OUTPUT_LOAD_PF = 0.02;

export interface AsicFigures {
  readonly flops: number;
  /** In the library's unit, which is usually µm². */
  readonly area: number;
  readonly periodNs: number;
  /** Ports or registers, as the Verilog names them. */
  readonly criticalPath: { readonly from: string; readonly to: string } | null;
  readonly liberty: string;
  readonly cells: Cells;
}

const rounded = (value: number): number => Number(value.toFixed(3));

/** A port keeps its name, and a flip-flop takes that of the register which it holds a bit of. */
function signalAt(point: string, dump: string, library: Library): string {
  const cell = dump.split(/^ *cell /m).find((text) => text.split(/\s/, 2)[1] === `\\${point}`);
  if (!cell) return point;
  const outputs = library.cells.get(cell.slice(1, cell.indexOf(' ')))?.outputs ?? [];
  const connections = [...cell.matchAll(/^ *connect \\(\S+) \\(.+)$/gm)];
  const held = connections.find(([, pin]) => outputs.includes(pin));
  return held?.[2].replaceAll(' ', '') ?? point;
}

async function time(
  folder: string,
  library: Library,
): Promise<Pick<AsicFigures, 'periodNs' | 'criticalPath'>> {
  const log = await runTool(OPENSTA, ['-no_init', '-no_splash', '-exit', 'timing.tcl'], {
    cwd: folder,
  });
  // OpenSTA goes on after an error, and exits as if all were well.
  if (/^Error/m.test(log)) throw toolFailure(OPENSTA.command, log);
  if (log.includes('No paths found')) return { periodNs: 0, criticalPath: null };
  const [slack, from, to] = [
    /^worst slack (-?[\d.]+)/m,
    /^Startpoint: (\S+)/m,
    /^Endpoint: (\S+)/m,
  ].map((pattern) => pattern.exec(log)?.[1]);
  if (!slack || !from || !to) throw toolFailure(OPENSTA.command, log);
  const dump = await readResult(folder, 'cells.il');
  return {
    periodNs: rounded(TRIAL_PERIOD_NS - Number(slack)),
    criticalPath: { from: signalAt(from, dump, library), to: signalAt(to, dump, library) },
  };
}

export async function measureAsic(
  folder: string,
  source: Source,
  liberty?: string,
): Promise<AsicFigures> {
  const library = readLibrary(liberty);
  requireTool(OPENSTA);
  const hasFlop = [...library.cells.values()].some((cell) => cell.isFlop);
  if (!hasFlop && source.verilog.includes('posedge')) {
    throw new InputError(`--liberty ${library.file} has no flip-flop, and this design needs one.`);
  }
  const context = {
    ...source.boundary,
    top: source.top,
    driver: library.driver,
    load: OUTPUT_LOAD_PF,
    period: TRIAL_PERIOD_NS,
  };
  await writeFiles(folder, {
    'cells.lib': library.text,
    'boundary.constr': renderText('synth/boundary.constr', context),
    'mapping.abc': renderText('synth/mapping.abc', context),
    'timing.tcl': renderText('synth/timing.tcl', context),
  });
  const cells = await mapCells(folder, source, 'asic');
  return {
    flops: total(cells, (type) => (library.cells.get(type)?.isFlop ? 1 : 0)),
    area: rounded(total(cells, (type) => library.cells.get(type)?.area ?? 0)),
    ...(await time(folder, library)),
    liberty: library.file,
    cells,
  };
}
