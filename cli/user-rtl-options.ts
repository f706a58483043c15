// The options by which `verify` and `prove` take a user's own Verilog.
import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import type { OptionReader } from '../design/options/reader.ts';
import { list, type Option, paths, text } from '../design/options/types.ts';
import type { UserRtl } from '../design/user-rtl.ts';

const RTL: Option<readonly string[]> = {
  name: 'rtl',
  summary: 'Check these Verilog files in place of the generated block',
  type: paths,
};

const TOP: Option<string> = {
  name: 'top',
  summary: 'The module to check in those files',
  type: text('a Verilog name', (name) => /^[A-Za-z_]\w*$/.test(name)),
  applies: 'with --rtl',
};

const PORT_MAP: Option<readonly string[]> = {
  name: 'port-map',
  summary: "Your names for the block's ports, such as req=request,rst=~rst_n; ~ inverts",
  type: list(
    text('PORT=YOURS, or PORT=~YOURS to invert', (pair) => /^\w+=~?[A-Za-z_]\w*$/.test(pair)),
  ),
  applies: 'with --rtl',
};

export const USER_RTL_OPTIONS: readonly Option[] = [RTL, TOP, PORT_MAP];

export function readUserRtl(design: Design, options: OptionReader): UserRtl | undefined {
  const files = options.read(RTL);
  if (!files) return undefined;
  const top = options.read(TOP);
  if (top === undefined) throw options.refuse(RTL, 'needs --top NAME, the module to check.');
  const portMap = new Map<string, string>();
  for (const pair of options.read(PORT_MAP) ?? []) {
    const [ours, theirs] = pair.split('=');
    if (portMap.has(ours)) throw options.refuse(PORT_MAP, `names ${ours} twice.`);
    const isClock = clockDomainsOf(design).some(({ clock }) => clock === ours);
    if (isClock && theirs.startsWith('~'))
      throw options.refuse(PORT_MAP, 'cannot invert the clock.');
    portMap.set(ours, theirs);
  }
  return { files, top, portMap };
}
