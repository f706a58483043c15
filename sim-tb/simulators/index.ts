import { ToolError } from '../../design/errors.ts';
import { findTool, requireTool } from '../../flows/tool.ts';
import { icarus } from './icarus.ts';
import { SIMULATOR_NAMES, type SimulatorName } from './names.ts';
import type { Simulator } from './simulator.ts';
import { verilator } from './verilator.ts';

export const SIMULATORS: Readonly<Record<SimulatorName, Simulator>> = { verilator, icarus };

/** The one that the user asked for, or else the first that is installed. */
export function chooseSimulator(wanted?: SimulatorName): SimulatorName {
  if (wanted) {
    requireTool(SIMULATORS[wanted].tool);
    return wanted;
  }
  const installed = SIMULATOR_NAMES.find((name) => findTool(SIMULATORS[name].tool));
  if (installed) return installed;
  const packages = SIMULATOR_NAMES.map((name) => SIMULATORS[name].tool.packages).join(' ');
  throw new ToolError(
    'neither Verilator nor Icarus Verilog is installed. ' +
      `On Debian or Ubuntu: sudo apt-get install ${packages}`,
  );
}
