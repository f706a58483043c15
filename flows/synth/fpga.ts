// The resources that a design takes in a family of FPGAs, before placement.
import { type Cells, mapCells, type Source, weigh } from './netlist.ts';
import type { Fpga } from './targets.ts';

export interface FpgaFigures {
  readonly flops: number;
  /** All LUTs, whether they are logic or memory. */
  readonly luts: number;
  readonly memoryLuts: number;
  readonly blockRams: number;
  readonly cells: Cells;
}

/** With `harnessed`, the counted cells are also put inside `harness.v`, as `netlist.json`. */
export async function measureFpga(
  folder: string,
  source: Source,
  fpga: Fpga,
  harnessed = false,
): Promise<FpgaFigures> {
  const cells = await mapCells(folder, source, 'fpga', { command: fpga.command, harnessed });
  const memoryLuts = weigh(cells, fpga.memoryLuts);
  return {
    flops: weigh(cells, fpga.flops),
    luts: weigh(cells, fpga.logicLuts) + memoryLuts,
    memoryLuts,
    blockRams: weigh(cells, fpga.blockRams),
    cells,
  };
}
