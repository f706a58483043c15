import { requireSafe } from '../analysis/deadlock/gate.ts';
import { type Design, networkOf } from '../design/design.ts';
import { commandLine } from '../design/options/command-line.ts';
import { type Module, unbroken, writeVerilog } from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { circuitOf } from './circuit.ts';
import { describeDesign } from './description.ts';

/** The design as one self-contained Verilog file. */
export function verilogOf(design: Design, circuit: Module = circuitOf(design)): string {
  const network = networkOf(design);
  if (network) requireSafe(network);
  const description = describeDesign(design, circuit);
  const origin = unbroken(`Made by: ${commandLine(design.args)}`);
  const banner = renderText('banner', { ...description, origin });
  return writeVerilog(circuit, design.name, banner);
}
