import type { Module, Port, ResetStyle } from '../nodes.ts';
import { type ClockingPin, clockingPins } from './clocking.ts';
import { BREAK, columns, comment, INDENT, range, statement, trailing } from './layout.ts';
import { LogicWriter } from './logic.ts';
import { type Naming, nameElements } from './naming.ts';
import { clockedBlocks, stateDeclarations } from './state.ts';
import { unreadBits } from './unused.ts';

export interface Context {
  /** The top module's name, which no signal may hide. */
  readonly top: string;
  readonly isTop: boolean;
  readonly resetStyle: ResetStyle;
  nameOf(child: Module): string;
}

function withPins(module: Module, pins: readonly ClockingPin[]): Port[] {
  return [
    ...pins.map(({ name }): Port => ({ name, direction: 'input', width: 1 })),
    ...module.ports,
  ];
}

/** A module's ports with its clocks and resets. Below the top, give the top's reset style. */
export function portsOf(module: Module, isTop = true, style = module.resetStyle): Port[] {
  return withPins(module, clockingPins(module, isTop, style));
}

function portList(module: Module, naming: Naming, pins: readonly ClockingPin[]): string[] {
  const ports = withPins(module, pins);
  const rows = ports.map(({ name, direction, width, note }, index) => {
    const value = module.outputs.get(name);
    const isRegister = value?.kind === 'register' && naming.names.get(value) === name;
    const listed = index < ports.length - 1 ? `${name},` : name;
    return [direction, isRegister ? 'reg' : 'wire', range(width).trimEnd(), listed, trailing(note)];
  });
  return columns(INDENT, rows).flatMap((line, index) => {
    const attributes = pins[index]?.attributes ?? [];
    return [...attributes.map((attribute) => `${INDENT}(* ${attribute} *)`), line];
  });
}

/** Linters accept a wire named `unused` as the place where spare bits end. */
function unusedSink(module: Module, naming: Naming, pins: readonly ClockingPin[]): string[] {
  const unread = [
    ...pins.filter((pin) => !pin.isUsed).map((pin) => pin.name),
    ...unreadBits(module, naming.names),
  ];
  if (unread.length === 0) return [];
  const terms = ["1'b0", ...unread].join(`,${BREAK}`);
  return statement(INDENT, `wire ${naming.scope.claim('unused')} = &{${terms}};`);
}

export function namingOf(
  module: Module,
  { top, isTop, resetStyle }: Omit<Context, 'nameOf'>,
): Naming {
  const pins = clockingPins(module, isTop, resetStyle);
  return nameElements(module, [top, ...pins.map((pin) => pin.name)]);
}

/** The module's text from its port list on, which is the same for equal modules. */
export function moduleBody(module: Module, context: Context): string {
  const { isTop, resetStyle } = context;
  const pins = clockingPins(module, isTop, resetStyle);
  const naming = namingOf(module, context);
  const logic = new LogicWriter(module, naming);
  for (const element of naming.logic) {
    if (element.kind === 'wire') logic.wire(element);
    else logic.instance(element, context.nameOf(element.module), resetStyle);
  }
  for (const element of naming.state) logic.temporaries(element);
  logic.lines.push('');
  for (const [port, value] of module.outputs) logic.output(port, value);

  const sections = [
    stateDeclarations(naming),
    logic.forward,
    logic.lines,
    clockedBlocks(naming, resetStyle),
    unusedSink(module, naming, pins),
  ];
  const body = sections.map((lines) => lines.join('\n')).join('\n\n');
  const tidy = body.replace(/\n{3,}/g, '\n\n').replace(/^\n+|\n+$/g, '');
  return `(\n${portList(module, naming, pins).join('\n')}\n);\n${tidy}\nendmodule\n`;
}

export function moduleText(name: string, description: string, body: string): string {
  return `${comment('', description).join('\n')}\nmodule ${name} ${body}`;
}
