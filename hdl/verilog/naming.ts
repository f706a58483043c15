// Decides which parts of a module get a name in the Verilog, and which.
import { isSignal, sourcesOf } from '../graph.ts';
import { Scope } from '../names.ts';
import type { Element, Instance, Memory, Module, Register, Signal, Wire } from '../nodes.ts';

export type Declared = Wire | Register | Memory | Instance;

/** Longer expressions are named when they are used twice; shorter ones are written again. */
const REPEATABLE_TERMS = 3;

export interface Naming {
  readonly names: ReadonlyMap<Element, string>;
  /** Both in the generator's order. */
  readonly logic: readonly (Wire | Instance)[];
  readonly state: readonly (Register | Memory)[];
  /** Operations that need a wire of their own, by the declaration or output that first uses them. */
  readonly temporaries: ReadonlyMap<Declared | string, readonly Signal[]>;
  /** Signals that are an output port themselves, rather than being copied to one. */
  readonly ports: ReadonlySet<Element>;
  /** Wires that only pass an instance's output on; the instance drives them directly. */
  readonly aliases: ReadonlySet<Element>;
  readonly scope: Scope;
}

function isDeclared(element: Element): element is Declared {
  return ['wire', 'register', 'memory', 'instance'].includes(element.kind);
}

function isOperation(element: Element): element is Signal {
  return !isDeclared(element) && !['input', 'constant', 'instance-output'].includes(element.kind);
}

function isShort(signal: Signal): boolean {
  const pending: Element[] = [signal];
  let terms = 0;
  for (const element of pending) {
    if (!isOperation(element) || element.kind === 'slice') terms++;
    else pending.push(...sourcesOf(element));
    if (terms > REPEATABLE_TERMS) return false;
  }
  return true;
}

/** Operations that are shared, or sliced: Verilog can select bits only from a name. */
function operationsToName(module: Module): Set<Element> {
  const seen = new Set<Element>();
  const chosen = new Set<Element>();
  const uses = [...module.outputs.values(), ...module.elements.flatMap(sourcesOf)];
  for (const use of uses.filter(isOperation)) {
    if (seen.has(use) && !isShort(use)) chosen.add(use);
    if (use.kind === 'slice' && isOperation(use.operand)) chosen.add(use.operand);
    seen.add(use);
  }
  return chosen;
}

export function nameElements(module: Module, reserved: readonly string[]): Naming {
  const scope = new Scope([...reserved, ...module.ports.map((port) => port.name)]);
  const names = new Map<Element, string>([...module.inputs].map(([name, input]) => [input, name]));
  const declared = module.elements.filter(isDeclared).sort((a, b) => a.order - b.order);

  const ports = new Set<Element>();
  for (const [port, value] of module.outputs) {
    const sameName = (value.kind === 'wire' || value.kind === 'register') && value.name === port;
    if ((sameName || value.kind === 'instance-output') && !names.has(value)) {
      names.set(value, port);
      ports.add(value);
    }
  }

  const aliases = new Set<Element>();
  for (const element of declared) {
    const name = names.get(element) ?? scope.claim(element.name);
    names.set(element, name);
    const driver = element.kind === 'wire' ? element.driver : undefined;
    if (driver?.kind === 'instance-output' && !names.has(driver)) {
      names.set(driver, name);
      aliases.add(element);
    }
  }
  for (const element of declared) {
    if (element.kind !== 'instance') continue;
    for (const [port, output] of element.outputs) {
      if (!names.has(output)) names.set(output, scope.claim(`${names.get(element)}_${port}`));
    }
  }

  const toName = operationsToName(module);
  const temporaries = new Map<Declared | string, Signal[]>();
  const nameTemporaries = (owner: Declared | string, roots: readonly Element[]): void => {
    const stem = typeof owner === 'string' ? owner : names.get(owner);
    const found: Signal[] = [];
    const visit = (element: Element): void => {
      if (!isOperation(element) || names.has(element)) return;
      sourcesOf(element).filter(isSignal).forEach(visit);
      if (!toName.has(element)) return;
      names.set(element, scope.claim(`${stem}_term`));
      found.push(element);
    };
    roots.forEach(visit);
    temporaries.set(owner, found);
  };
  const logic = declared.filter((part) => part.kind === 'wire' || part.kind === 'instance');
  const state = declared.filter((part) => part.kind === 'register' || part.kind === 'memory');
  for (const element of [...logic, ...state]) nameTemporaries(element, sourcesOf(element));
  for (const [port, value] of module.outputs) nameTemporaries(port, [value]);

  return { names, logic, state, temporaries, ports, aliases, scope };
}
