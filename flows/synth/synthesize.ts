import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { inScratchFolder, readResult } from '../tool.ts';
import { type AsicFigures, measureAsic } from './asic.ts';
import { type Cells, mapCells, type Source, total, weigh } from './netlist.ts';
import { FPGAS, type Fpga, type FpgaTarget, type Target } from './targets.ts';

export interface GenericFigures {
  readonly flops: number;
  /** Two-input gates, inverters and two-way multiplexers. */
  readonly gates: number;
  /** Gates on the longest path between ports and flip-flops. */
  readonly depth: number;
  readonly cells: Cells;
}

export interface FpgaFigures {
  readonly flops: number;
  /** All LUTs, whether they are logic or memory. */
  readonly luts: number;
  readonly memoryLuts: number;
  readonly blockRams: number;
  readonly cells: Cells;
}

type Figures = { generic: GenericFigures; asic: AsicFigures } & Record<FpgaTarget, FpgaFigures>;

export type Synthesis<T extends Target = Target> = { [K in T]: { target: K } & Figures[K] }[T];

export interface SynthesisOptions {
  /** For `asic`; the OSU 0.18 µm library by default. */
  readonly liberty?: string;
}

type Flow<Result> = (folder: string, source: Source, options: SynthesisOptions) => Promise<Result>;

const measureGeneric: Flow<GenericFigures> = async (folder, source) => {
  const cells = await mapCells(folder, source, 'generic');
  const flops = weigh(cells, [[/DFF/, 1]]);
  const longest = /\(length=(\d+)\)/.exec(await readResult(folder, 'depth.txt'));
  return { flops, gates: total(cells, () => 1) - flops, depth: Number(longest?.[1] ?? 0), cells };
};

function fpgaFlow(fpga: Fpga): Flow<FpgaFigures> {
  return async (folder, source) => {
    const cells = await mapCells(folder, source, 'fpga', { command: fpga.command });
    const memoryLuts = weigh(cells, fpga.memoryLuts);
    return {
      flops: weigh(cells, fpga.flops),
      luts: weigh(cells, fpga.logicLuts) + memoryLuts,
      memoryLuts,
      blockRams: weigh(cells, fpga.blockRams),
      cells,
    };
  };
}

const FLOWS: { [T in Target]: Flow<Figures[T]> } = {
  generic: measureGeneric,
  asic: (folder, source, { liberty }) => measureAsic(folder, source, liberty),
  ice40: fpgaFlow(FPGAS.ice40),
  ecp5: fpgaFlow(FPGAS.ecp5),
  xilinx: fpgaFlow(FPGAS.xilinx),
};

function checkMemory({ config }: Design, target: Target): void {
  const fpgas: Partial<Record<Target, Fpga>> = FPGAS;
  const lacking = fpgas[target]?.lacks;
  if (lacking === undefined || config.memory !== lacking) return;
  throw new InputError(
    `--memory ${lacking} cannot work with --target ${target}: these devices have no such ` +
      'memory. Use flops or bram.',
  );
}

export async function synthesizeSource<T extends Target>(
  source: Source,
  target: T,
  options: SynthesisOptions = {},
): Promise<Synthesis<T>> {
  const figures = await inScratchFolder((folder) => FLOWS[target](folder, source, options));
  return { target, ...figures } as Synthesis<T>;
}

/** The size and speed of a design on a target. */
export async function synthesize<T extends Target>(
  design: Design,
  target: T,
  options: SynthesisOptions = {},
): Promise<Synthesis<T>> {
  checkMemory(design, target);
  const source = { verilog: verilogOf(design), top: design.name };
  return await synthesizeSource(source, target, options);
}
