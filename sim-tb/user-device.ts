// A user's own Verilog, read by the simulator that is to run it.
import { symlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError, ToolError } from '../design/errors.ts';
import { readText } from '../design/read-text.ts';
import { checkPorts, type UserRtl } from '../design/user-rtl.ts';
import { inScratchFolder, writeFiles } from '../flows/tool.ts';
import type { Device } from './device.ts';
import type { Interface } from './pins.ts';
import { SIMULATORS } from './simulators/index.ts';
import type { SimulatorName } from './simulators/names.ts';
import { FILES, type Sources } from './simulators/simulator.ts';

/** A file's text, marked so that the tools' messages point into it. */
function marked(file: string): string {
  return `\`line 1 "${file.replace(/[^\w ./+@-]/g, '_')}" 0\n${readText(file)}\n`;
}

/** Includes are looked for beside each file, and then in the working folder. */
async function stage({ files, top }: UserRtl, folder: string): Promise<Sources> {
  await writeFiles(folder, { [FILES.design]: files.map(marked).join('') });
  const homes = [...new Set([...files.map((file) => dirname(resolve(file))), resolve()])];
  const includeFolders = homes.map((_, index) => `include${index}`);
  await Promise.all(homes.map((home, index) => symlink(home, join(folder, includeFolders[index]))));
  return { folder, includeFolders, top };
}

/** Refuses Verilog that the simulator cannot read, or whose ports are not these. */
export function userDevice(
  rtl: UserRtl,
  { ports, clocking }: Interface,
  simulator: SimulatorName,
): Promise<Device> {
  return inScratchFolder(async (folder) => {
    const sources = await stage(rtl, folder);
    const found = await SIMULATORS[simulator].inspect(sources).catch((cause) => {
      if (!(cause instanceof ToolError)) throw cause;
      const problem = `cannot read --top ${rtl.top} from --rtl ${rtl.files.join(' ')}.`;
      throw new InputError(`${problem} ${cause.message}`, { cause });
    });
    checkPorts(rtl, ports, found.ports);
    return { verilog: found.verilog, top: rtl.top, ports, clocking, repeated: [], rtl };
  });
}
