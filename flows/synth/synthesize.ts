import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { clocksOf, type Module, portClocksOf, portsOf, resetsOf } from '../../hdl/index.ts';
import { inScratchFolder, readResult } from '../tool.ts';
import { type AsicFigures, measureAsic } from './asic.ts';
import { type FpgaFigures, measureFpga } from './fpga.ts';
import type { Boundary } from './harness.ts';
import { type Ice40Figures, type Ice40Options, measureIce40 } from './ice40.ts';
import { type Cells, mapCells, type Source, total, weigh } from './netlist.ts';
import { FPGAS, type Fpga, type Target } from './targets.ts';

export interface GenericFigures {
  readonly flops: number;
  /** Two-input gates, inverters and two-way multiplexers. */
  readonly gates: number;
  /** Gates on the longest path between ports and flip-flops. */
  readonly depth: number;
  readonly cells: Cells;
}

interface Figures {
  readonly generic: GenericFigures;
  readonly asic: AsicFigures;
  readonly ice40: Ice40Figures;
  readonly ecp5: FpgaFigures;
  readonly xilinx: FpgaFigures;
}

export type Synthesis<T extends Target = Target> = { [K in T]: { target: K } & Figures[K] }[T];

export interface SynthesisOptions extends Ice40Options {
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

const FLOWS: { [T in Target]: Flow<Figures[T]> } = {
  generic: measureGeneric,
  asic: (folder, source, { liberty }) => measureAsic(folder, source, liberty),
  ice40: measureIce40,
  ecp5: (folder, source) => measureFpga(folder, source, FPGAS.ecp5),
  xilinx: (folder, source) => measureFpga(folder, source, FPGAS.xilinx),
};

export function checkMemory({ config }: Design, target: Target): void {
  const fpgas: Partial<Record<Target, Fpga>> = FPGAS;
  const lacking = fpgas[target]?.lacks;
  if (lacking === undefined || config.memory !== lacking) return;
  throw new InputError(
    `--memory ${lacking} cannot work with --target ${target}: these devices have no such ` +
      'memory. Use flops or bram.',
  );
}

export function boundaryOf(circuit: Module): Boundary {
  return {
    ports: portsOf(circuit),
    clocks: clocksOf(circuit),
    asynchronousResets: circuit.resetStyle.asynchronous ? resetsOf(circuit) : [],
    bits: portClocksOf(circuit),
  };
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
  const circuit = circuitOf(design);
  const verilog = verilogOf(design, circuit);
  const source = { verilog, top: design.name, boundary: boundaryOf(circuit) };
  return await synthesizeSource(source, target, options);
}
