import { Scope } from '../names.ts';
import type { Module } from '../nodes.ts';
import { comment } from './layout.ts';
import { moduleBody, moduleText } from './module.ts';

export interface VerilogModule {
  readonly name: string;
  readonly text: string;
}

/** The top module, called `top` and under the banner, and then each distinct one as `top_NAME`. */
export function writeModules(root: Module, top: string, banner = ''): VerilogModule[] {
  const { resetStyle } = root;
  const scope = new Scope([top]);
  const names = new Map<Module, string>();
  const namesByText = new Map<string, string>();
  const written: VerilogModule[] = [];

  const nameOf = (module: Module): string => {
    const known = names.get(module);
    if (known) return known;
    const body = moduleBody(module, { top, isTop: false, resetStyle, nameOf });
    const key = `${module.name} ${body}`;
    let name = namesByText.get(key);
    if (!name) {
      name = scope.claim(`${top}_${module.name}`);
      namesByText.set(key, name);
      written.push({ name, text: moduleText(name, module.description, body) });
    }
    names.set(module, name);
    return name;
  };

  const body = moduleBody(root, { top, isTop: true, resetStyle, nameOf });
  const header = banner === '' ? '' : `${comment('', banner.trimEnd()).join('\n')}\n\n`;
  return [
    { name: top, text: header + moduleText(top, root.description, body) },
    ...written.toReversed(),
  ];
}

/** One self-contained file: the banner as a comment, and then every module. */
export function writeVerilog(root: Module, top: string, banner = ''): string {
  const modules = writeModules(root, top, banner);
  return modules.map(({ text }) => text).join('\n');
}
