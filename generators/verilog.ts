import { requireSafe } from '../analysis/deadlock/gate.ts';
import { type Design, networkOf } from '../design/design.ts';
import { commandLine } from '../design/options/command-line.ts';
import {
  type Module,
  unbroken,
  type VerilogModule,
  writeModules,
  writeVerilog,
} from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { circuitOf } from './circuit.ts';
import { describeDesign } from './description.ts';

function bannerOf(design: Design, circuit: Module): string {
  const network = networkOf(design);
  if (network) requireSafe(network);
  const description = describeDesign(design, circuit);
  const origin = unbroken(`Made by: ${commandLine(design.args)}`);
  return renderText('banner', { ...description, origin });
}

/** The design as one self-contained Verilog file. */
export function verilogOf(design: Design, circuit: Module = circuitOf(design)): string {
  return writeVerilog(circuit, design.name, bannerOf(design, circuit));
}

/** The same, a module at a time. The top one is first, and has the banner. */
export function modulesOf(design: Design, circuit: Module): VerilogModule[] {
  return writeModules(circuit, design.name, bannerOf(design, circuit));
}
