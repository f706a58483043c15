// A user's own Verilog, to be checked in place of a generated block.
import { InputError } from './errors.ts';
import { counted, listed, suggestion } from './text.ts';

export interface PortShape {
  readonly name: string;
  readonly direction: string;
  readonly width: number;
}

export interface UserRtl {
  readonly files: readonly string[];
  readonly top: string;
  /** From the block's port names to the user's. A `~` before theirs inverts the signal. */
  readonly portMap: ReadonlyMap<string, string>;
}

export function theirName({ portMap }: UserRtl, port: string): string {
  return portMap.get(port)?.replace('~', '') ?? port;
}

export function isInverted({ portMap }: UserRtl, port: string): boolean {
  return portMap.get(port)?.startsWith('~') ?? false;
}

function checkMap(rtl: UserRtl, names: readonly string[]): void {
  for (const port of rtl.portMap.keys()) {
    if (names.includes(port)) continue;
    const hint = suggestion(port, names) || ` It has ${listed(names, 'and')}.`;
    throw new InputError(`--port-map names ${port}, which is not a port of this block.${hint}`);
  }
  const mapped = names.map((port) => theirName(rtl, port));
  const twice = mapped.find((name, index) => mapped.indexOf(name) !== index);
  if (twice) throw new InputError(`--port-map joins two of the block's ports to ${twice}.`);
}

function problemWith(ours: PortShape, name: string, theirs?: PortShape): string | undefined {
  if (!theirs) {
    const shape = `${ours.direction}, ${counted(ours.width, 'bit')}`;
    return `it has no port ${name} (${shape}); name yours with --port-map ${ours.name}=NAME`;
  }
  if (theirs.direction !== ours.direction) {
    return `port ${name} is an ${theirs.direction}, and must be an ${ours.direction}`;
  }
  if (theirs.width === ours.width) return undefined;
  return `port ${name} has ${counted(theirs.width, 'bit')}, and must have ${ours.width}`;
}

/** Refuses a module whose ports are not the block's. Only extra outputs are let through. */
export function checkPorts(
  rtl: UserRtl,
  ours: readonly PortShape[],
  theirs: readonly PortShape[],
): void {
  checkMap(
    rtl,
    ours.map((port) => port.name),
  );
  const unmatched = new Map(theirs.map((port) => [port.name, port]));
  const problems: string[] = [];
  for (const port of ours) {
    const name = theirName(rtl, port.name);
    const problem = problemWith(port, name, unmatched.get(name));
    if (problem) problems.push(problem);
    unmatched.delete(name);
  }
  for (const { name, direction } of unmatched.values()) {
    if (direction === 'input') problems.push(`nothing would drive its input ${name}`);
  }
  if (problems.length === 0) return;
  const lines = problems.map((problem) => `\n  ${problem}`).join('');
  throw new InputError(`--top ${rtl.top} does not fit this block:${lines}`);
}
