import { requirePositiveWidth } from './bits.ts';
import { declaration, delayed } from './declare.ts';
import { checkCrossings, MAIN, PLAIN_RESET } from './domains.ts';
import { CircuitError } from './error.ts';
import { inputCones, reachableFrom } from './graph.ts';
import { busOf, isIdentifier, isReserved } from './names.ts';
import type { Domain, Element, Input, Module, Port, Signal } from './nodes.ts';

/** Declares a module's ports, in the order that the Verilog lists them. */
export interface Io {
  input(name: string, width: number, note?: string): Signal;
  output(name: string, value: Signal, note?: string): void;
  /** Adds a clock and a reset, for `instanceIn`. The same name gives the same domain. */
  domain(name: string): Domain;
  /** An input from another domain's register, as it is after two registers of this one. */
  synchronized(name: string, width: number, note?: string): Signal;
  /** An input from another domain that a handshake holds still whenever it matters. */
  held(name: string, width: number, note?: string): Signal;
  /** Lists the ports `NAME_*` together, and tells vendors' tools that they are in this domain. */
  bus(name: string, domain?: Domain): void;
  /** Says that the ports `NAME_*` are vectors with a part in each of these domains. */
  packedBuses(name: string, domains: readonly Domain[]): void;
}

/** Names of this form belong to the domains. */
const CLOCKING_NAME = /(^|_)(clk|rst|rst_n)$/;

export function usesClock(element: Element): boolean {
  if (element.kind === 'instance') return element.module.usesClock;
  return element.kind === 'register' || element.kind === 'memory';
}

export function usesReset(element: Element): boolean {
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

/** The ports of each bus together, and then the rest. */
function groupedByBus(ports: readonly Port[], buses: readonly string[]): Port[] {
  const places = new Map(buses.map((bus, place) => [bus, place]));
  const placeOf = ({ name }: Port): number => places.get(busOf(name)) ?? buses.length;
  return ports.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** Builds a module, drops what no output depends on, and checks the rest. */
export function defineModule(name: string, description: string, build: (io: Io) => void): Module {
  const ports: Port[] = [];
  const inputs = new Map<string, Input>();
  const outputs = new Map<string, Signal>();
  const domains = new Map<string, Domain>();
  const foreignInputs = new Map<string, 'synchronized' | 'held'>();
  const buses = new Map<string, Domain>();
  const packedBuses = new Map<string, readonly Domain[]>();
  const addPort = (port: Port): void => {
    const taken = inputs.has(port.name) || outputs.has(port.name);
    if (taken || isReserved(port.name) || CLOCKING_NAME.test(port.name)) {
      throw new CircuitError(`the port name ${port.name} is already taken in ${name}`);
    }
    requirePositiveWidth(`port ${port.name}`, port.width);
    ports.push(port);
  };
  const io: Io = {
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
    domain(domainName) {
      if (!isIdentifier(domainName)) throw new CircuitError(`"${domainName}" cannot name a domain`);
      const domain = domains.get(domainName) ?? { name: domainName };
      domains.set(domainName, domain);
      return domain;
    },
    synchronized(port, width, note) {
      foreignInputs.set(port, 'synchronized');
      const first = delayed(`${port}_meta`, io.input(port, width, note), { synchronizes: true });
      return delayed(`${port}_sync`, first, { synchronizes: true });
    },
    held(port, width, note) {
      foreignInputs.set(port, 'held');
      return io.input(port, width, note);
    },
    bus: (bus, domain = MAIN) => void buses.set(bus, domain),
    packedBuses: (bus, parts) => void packedBuses.set(bus, parts),
  };
  build(io);

  const elements = reachableFrom(outputs.values());
  const cones = inputCones(elements);
  const module: Module = {
    name,
    description,
    ports: groupedByBus(ports, [...buses.keys()]),
    inputs,
    outputs,
    elements,
    paths: new Map([...outputs].map(([port, value]) => [port, cones.get(value) ?? new Set()])),
    usesClock: elements.some(usesClock),
    usesReset: elements.some(usesReset),
    domains: [...domains.values()],
    foreignInputs,
    buses,
    packedBuses,
    resetStyle: PLAIN_RESET,
  };
  checkInputsAreOwn(module);
  if (domains.size > 0) checkCrossings(elements);
  return module;
}
