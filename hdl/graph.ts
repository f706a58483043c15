// Walks over a circuit's graph. They keep their own stacks, as a network's graph is deep.
import { CircuitError, locate } from './error.ts';
import type { Element, Signal } from './nodes.ts';

/** The signals that decide this one within a cycle. */
export function operandsOf(signal: Signal): readonly Signal[] {
  switch (signal.kind) {
    case 'constant':
    case 'input':
    case 'register':
      return [];
    case 'not':
    case 'reduce':
    case 'slice':
    case 'repeat':
      return [signal.operand];
    case 'bitwise':
      return signal.operands;
    case 'binary':
      return [signal.left, signal.right];
    case 'mux':
      return [signal.condition, signal.whenTrue, signal.whenFalse];
    case 'concat':
      return signal.parts;
    case 'read':
      return [signal.address];
    case 'wire':
      if (signal.driver) return [signal.driver];
      throw new CircuitError(`wire ${signal.name} is never driven`, signal.origin);
    case 'instance-output': {
      const { module, inputs } = signal.instance;
      return [...(module.paths.get(signal.port) ?? [])].flatMap((port) => inputs.get(port) ?? []);
    }
  }
}

/** Everything that an element reads, within a cycle or at the clock edge. */
export function sourcesOf(element: Element): readonly Element[] {
  switch (element.kind) {
    case 'register': {
      if (!element.update) {
        throw new CircuitError(`register ${element.name} is never driven`, element.origin);
      }
      const { value, enable } = element.update;
      return enable ? [value, enable] : [value];
    }
    case 'memory':
      return Object.values(element.write);
    case 'read':
      return [element.memory, element.address];
    case 'instance':
      return [...element.inputs.values()];
    case 'instance-output':
      return [element.instance];
    default:
      return operandsOf(element);
  }
}

export function isSignal(element: Element): element is Signal {
  return element.kind !== 'instance' && element.kind !== 'memory';
}

/** Everything that the roots depend on. */
export function reachableFrom(roots: Iterable<Element>): Element[] {
  const found = new Set(roots);
  for (const element of found) {
    for (const source of sourcesOf(element)) found.add(source);
  }
  return [...found];
}

function loopError(loop: readonly Signal[]): CircuitError {
  const wires = loop.filter((signal) => signal.kind === 'wire');
  const path = wires.map(({ name, origin }) => `${name} (${locate(origin)})`).join(' <- ');
  return new CircuitError(`combinational loop through ${path}`, wires[0].origin);
}

/** The signals, each after its operands. A loop is an error, even one between different bits. */
export function inEvaluationOrder(signals: Iterable<Signal>): Signal[] {
  const done = new Set<Signal>();
  const open = new Map<Signal, Signal[]>();
  const path: Signal[] = [];
  const enter = (signal: Signal): void => {
    if (done.has(signal)) return;
    if (open.has(signal)) throw loopError(path.slice(path.indexOf(signal)));
    open.set(signal, operandsOf(signal).toReversed());
    path.push(signal);
  };
  for (const root of signals) {
    enter(root);
    while (path.length > 0) {
      const signal = path[path.length - 1];
      const operand = open.get(signal)?.pop();
      if (operand) {
        enter(operand);
      } else {
        path.pop();
        open.delete(signal);
        done.add(signal);
      }
    }
  }
  return [...done];
}

const NO_INPUTS: ReadonlySet<string> = new Set();

/** For each signal, the names of the inputs that reach it within a cycle. */
export function inputCones(elements: readonly Element[]): Map<Signal, ReadonlySet<string>> {
  const cones = new Map<Signal, ReadonlySet<string>>();
  for (const signal of inEvaluationOrder(elements.filter(isSignal))) {
    let cone = signal.kind === 'input' ? new Set([signal.name]) : NO_INPUTS;
    for (const operand of operandsOf(signal)) cone = union(cone, cones.get(operand) ?? NO_INPUTS);
    cones.set(signal, cone);
  }
  return cones;
}

function union(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  if (a.size < b.size) return union(b, a);
  const coversB = a === b || [...b].every((name) => a.has(name));
  return coversB ? a : new Set([...a, ...b]);
}
