// A module's registers and memories: their declarations and their clocked blocks.
import { clockOf, MAIN, resetOf } from '../domains.ts';
import type { Memory, Register, ResetStyle, Signal } from '../nodes.ts';
import { expression, literal, type Names } from './expression.ts';
import { BREAK, columns, INDENT, range, statement, trailing } from './layout.ts';
import type { Naming } from './naming.ts';

// `no_rw_check` spares Yosys the logic that would define a read of the word being written.
const RAM_ATTRIBUTES = {
  distributed: 'ram_style = "distributed"',
  block: 'ram_style = "block", no_rw_check',
} as const;

// The first is for Vivado, and the second for Quartus.
const SYNCHRONIZER_ATTRIBUTES =
  'ASYNC_REG = "TRUE", altera_attribute = "-name SYNCHRONIZER_IDENTIFICATION FORCED"';

function declaration(element: Register | Memory, names: Names): string[] {
  const name = names.get(element);
  const width = range(element.width).trimEnd();
  if (element.kind === 'register') return ['reg', width, `${name};`, trailing(element.note)];
  const attribute = element.style ? `(* ${RAM_ATTRIBUTES[element.style]} *) ` : '';
  return [`${attribute}reg`, width, `${name} [0:${element.depth - 1}];`, trailing(element.note)];
}

export function stateDeclarations({ state, ports, names }: Naming): string[] {
  const inner = state.filter((element) => !ports.has(element));
  const table = (parts: readonly (Register | Memory)[]): string[] =>
    columns(
      INDENT,
      parts.map((part) => declaration(part, names)),
    );
  const registers = inner.filter((part) => part.kind === 'register');
  const stages = table(registers.filter((part) => part.synchronizes));
  return [
    ...table(inner.filter((part) => part.kind === 'memory')),
    ...table(registers.filter((part) => !part.synchronizes)),
    ...stages.flatMap((stage) => [`${INDENT}(* ${SYNCHRONIZER_ATTRIBUTES} *)`, stage]),
  ];
}

function load(target: string, value: Signal, enable: Signal | undefined, names: Names): string {
  const guard = enable ? `if (${expression(enable, names)})${BREAK}` : '';
  return `${guard}${target} <=${BREAK}${expression(value, names)};`;
}

function update(element: Register | Memory, names: Names): string[] {
  const name = names.get(element) ?? '';
  if (element.kind === 'memory') {
    const { address, data, enable } = element.write;
    return [load(`${name}[${expression(address, names)}]`, data, enable, names)];
  }
  return element.update ? [load(name, element.update.value, element.update.enable, names)] : [];
}

function indented(depth: number, statements: readonly string[]): string[] {
  return statements.flatMap((text) => statement(INDENT.repeat(depth), text));
}

function always(body: readonly string[], otherEdges: readonly string[] = []): string[] {
  const edges = [`posedge ${clockOf(MAIN)}`, ...otherEdges].join(' or ');
  return ['', `${INDENT}always @(${edges}) begin`, ...body, `${INDENT}end`];
}

/** One block for the registers that reset, and one for storage that does not. */
export function clockedBlocks({ state, names }: Naming, style: ResetStyle): string[] {
  const reset = resetOf(MAIN, style);
  const [edge, asserted] = style.activeLow ? ['negedge', `!${reset}`] : ['posedge', reset];
  const resets: string[] = [];
  const control: string[] = [];
  const storage: string[] = [];
  for (const element of state) {
    const value = element.kind === 'register' ? element.reset : undefined;
    (value === undefined ? storage : control).push(...update(element, names));
    if (value === undefined) continue;
    resets.push(`${names.get(element)} <= ${literal({ value, width: element.width })};`);
  }
  const withReset = [
    ...indented(2, [`if (${asserted}) begin`]),
    ...indented(3, resets),
    ...indented(2, ['end else begin']),
    ...indented(3, control),
    ...indented(2, ['end']),
  ];
  return [
    ...(control.length > 0
      ? always(withReset, style.asynchronous ? [`${edge} ${reset}`] : [])
      : []),
    ...(storage.length > 0 ? always(indented(2, storage)) : []),
  ];
}
