// A design's options as a file, with a copy of each file that they name, so that a folder is whole.
import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { stringify } from 'yaml';
import { type Design, designOptions } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { flagsFor } from '../../design/options/command-line.ts';
import type { Setting } from '../../design/options/types.ts';
import { shown } from '../../design/text.ts';
import type { Files } from './folder.ts';

/** It is named after its option, so that no file list or script has to quote a user's name. */
function copyOf(option: string, file: string): [path: string, contents: Buffer] {
  if (!statSync(file).isFile()) {
    const problem = 'can be read only once, and an export keeps a copy. Save it as a file.';
    throw new InputError(`--${option} ${shown(file)} ${problem}`);
  }
  const extension = /^\.\w{1,8}$/.exec(extname(file))?.[0] ?? '';
  return [`inputs/${option}${extension.toLowerCase()}`, readFileSync(file)];
}

/**
 * The design as if it were made in its folder, from the copies there. Its options are in the order
 * of the help, since the order in which they were read depends on which of them were given.
 */
export function relocated(design: Design): { design: Design; inputs: Files } {
  const config: Record<string, Setting> = {};
  const changed: Record<string, Setting> = {};
  const inputs = new Map<string, Buffer>();
  for (const { name, type } of designOptions(design.block)) {
    let setting = design.config[name];
    if (setting === undefined) continue;
    if (typeof setting === 'string' && type.isPath?.(setting)) {
      const [path, contents] = copyOf(name, setting);
      inputs.set(path, contents);
      setting = path;
    }
    config[name] = setting;
    const [flag] = flagsFor({ [name]: setting });
    if (design.args.includes(flag)) changed[name] = setting;
  }
  return { design: { ...design, config, args: [design.block, ...flagsFor(changed)] }, inputs };
}

export function configText({ config }: Design, command: string): string {
  const heading = `# Every option of this design. To make the folder again, run in it:\n#   ${command}\n`;
  return heading + stringify(config, { aliasDuplicateObjects: false, lineWidth: 0 });
}
