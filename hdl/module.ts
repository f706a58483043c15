import { requirePositiveWidth } from './bits.ts';
import { declaration } from './declare.ts';
import { CircuitError } from './error.ts';
import { inputCones, reachableFrom } from './graph.ts';
import { CLOCK, isReserved, RESET } from './names.ts';
import type { Element, Input, Module, Port, Signal } from './nodes.ts';

/** Declares a module's ports, in the order that the Verilog lists them. */
export interface Io {
  input(name: string, width: number, note?: string): Signal;
  output(name: string, value: Signal, note?: string): void;
}

function usesClock(element: Element): boolean {
  if (element.kind === 'instance') return element.module.usesClock;
  return element.kind === 'register' || element.kind === 'memory';
}

function usesReset(element: Element): boolean {
  if (element.kind === 'instance') return element.module.usesReset;
  return element.kind === 'register' && element.reset !== undefined;
}

function checkInputsAreOwn(module: Module): void {
  for (const element of module.elements) {
    if (element.kind === 'input' && module.inputs.get(element.name) !== element) {
      const problem = `${module.name} reads ${element.name}, an input of another module`;
      throw new CircuitError(problem, element.origin);
    }
  }
}

/** Builds a module, drops what no output depends on, and checks the rest. */
export function defineModule(name: string, description: string, build: (io: Io) => void): Module {
  const ports: Port[] = [];
  const inputs = new Map<string, Input>();
  const outputs = new Map<string, Signal>();
  const addPort = (port: Port): void => {
    const taken = inputs.has(port.name) || outputs.has(port.name);
    if (taken || isReserved(port.name) || port.name === CLOCK || port.name === RESET) {
      throw new CircuitError(`the port name ${port.name} is already taken in ${name}`);
    }
    requirePositiveWidth(`port ${port.name}`, port.width);
    ports.push(port);
  };
  build({
    input(port, width, note) {
      addPort({ name: port, direction: 'input', width, note });
      const signal: Input = { kind: 'input', width, ...declaration(port, note) };
      inputs.set(port, signal);
      return signal;
    },
    output(port, value, note) {
      addPort({ name: port, direction: 'output', width: value.width, note });
      outputs.set(port, value);
    },
  });

  const elements = reachableFrom(outputs.values());
  const cones = inputCones(elements);
  const module: Module = {
    name,
    description,
    ports,
    inputs,
    outputs,
    elements,
    paths: new Map([...outputs].map(([port, value]) => [port, cones.get(value) ?? new Set()])),
    usesClock: elements.some(usesClock),
    usesReset: elements.some(usesReset),
  };
  checkInputsAreOwn(module);
  return module;
}
