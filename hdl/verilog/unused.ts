import { isSignal, sourcesOf } from '../graph.ts';
import type { Element, Module } from '../nodes.ts';
import { bitRange, type Names } from './expression.ts';

type Span = readonly [from: number, to: number];

function spansRead(module: Module, names: Names): Map<string, Span[]> {
  const spans = new Map<string, Span[]>();
  const note = (element: Element, from: number, to: number): void => {
    const name = names.get(element);
    if (name === undefined) return;
    if (!spans.has(name)) spans.set(name, []);
    spans.get(name)?.push([from, to]);
  };
  for (const value of module.outputs.values()) note(value, 0, value.width);
  for (const element of module.elements) {
    if (element.kind === 'slice') {
      note(element.operand, element.offset, element.offset + element.width);
      continue;
    }
    for (const source of sourcesOf(element).filter(isSignal)) {
      const isAlias = names.has(source) && names.get(source) === names.get(element);
      if (!isAlias) note(source, 0, source.width);
    }
  }
  return spans;
}

function gaps(spans: readonly Span[], width: number): Span[] {
  const found: Span[] = [];
  let covered = 0;
  for (const [from, to] of [...spans.toSorted((a, b) => a[0] - b[0]), [width, width]]) {
    if (from > covered) found.push([covered, from]);
    covered = Math.max(covered, to);
  }
  return found;
}

/** The bits that must exist, as parts of ports or vectors, but that nothing reads. */
export function unreadBits(module: Module, names: Names): string[] {
  const read = spansRead(module, names);
  const unread = new Set<string>();
  for (const [element, name] of names) {
    if (!isSignal(element)) continue;
    for (const [from, to] of gaps(read.get(name) ?? [], element.width)) {
      unread.add(to - from === element.width ? name : name + bitRange(from, to - from));
    }
  }
  return [...unread];
}
