// The pins that every router has, whatever its pipeline.
import { type LinkWire, linkWires } from '../../design/link.ts';
import { log2Ceiling } from '../../design/numbers.ts';
import type { RouterPort, RouterSpec } from '../../design/router.ts';
import type { ConfigField } from '../../design/routing/algorithm.ts';
import type { Routing } from '../../design/routing/routing.ts';
import type { Digit } from '../../design/topologies/topology.ts';
import type { Io, Signal } from '../../hdl/index.ts';

/** What comes into a router at one port: flits, and credits for the flits that it sent. */
export interface PortInputs {
  readonly valid: Signal;
  readonly flit: Signal;
  /** The flow control's answer: a credit, or else `ready` or `on`. */
  readonly credit: Signal;
  /** The link's added wires: those that run forward with `flit`, and the others with `credit`. */
  readonly wires?: Readonly<Record<string, Signal>>;
}

/** What leaves it there: flits, and credits for the flits that it took in. */
export type PortOutputs = PortInputs;

export interface RouterInputs {
  readonly position: readonly Signal[];
  readonly ports: readonly PortInputs[];
}

export function positionPin(digit: Digit): string {
  return `position_${digit.name}`;
}

export function configPin(field: ConfigField): string {
  return `config_${field.name}`;
}

/** The routing's configuration fields, by their own names. */
export function declareConfig(io: Io, { config }: Routing): Record<string, Signal> {
  return Object.fromEntries(
    config.map((field) => [field.name, io.input(configPin(field), field.width)]),
  );
}

/** A wire of a port's links, at the pin where it enters the router or at the one where it leaves. */
export interface PortPin extends LinkWire {
  readonly pin: string;
}

function pinsOf(router: RouterSpec, port: RouterPort, runsIn: LinkWire['runs']): PortPin[] {
  const [incoming, outgoing] = [router.vcs, port.outputVcs].map((vcs) =>
    linkWires(port.protocol, vcs, router.flit.width),
  );
  return incoming.map((wire, index) =>
    wire.runs === runsIn
      ? { ...wire, pin: `${port.name}_in_${wire.name}` }
      : { ...outgoing[index], pin: `${port.name}_out_${wire.name}` },
  );
}

export function inputPins(router: RouterSpec, port: RouterPort): PortPin[] {
  return pinsOf(router, port, 'forward');
}

export function outputPins(router: RouterSpec, port: RouterPort): PortPin[] {
  return pinsOf(router, port, 'back');
}

export function declareInputs(io: Io, router: RouterSpec): RouterInputs {
  return {
    position: router.position.map((digit) =>
      io.input(positionPin(digit), log2Ceiling(digit.radix)),
    ),
    ports: router.ports.map((port) => {
      const pins = inputPins(router, port).map(({ pin, width }) => io.input(pin, width));
      const [valid, flit, credit, ...added] = pins;
      const wires = port.protocol.wires.map(({ name }, index) => [name, added[index]]);
      return { valid, flit, credit, wires: Object.fromEntries(wires) };
    }),
  };
}

export function declareOutputs(io: Io, router: RouterSpec, outputs: readonly PortOutputs[]): void {
  router.ports.forEach((port, index) => {
    const { valid, flit, credit, wires = {} } = outputs[index];
    const signals = [valid, flit, credit, ...port.protocol.wires.map(({ name }) => wires[name])];
    for (const [place, { pin }] of outputPins(router, port).entries()) {
      io.output(pin, signals[place]);
    }
  });
}

/** An added wire that comes in at a link port. */
export function wireOf({ wires }: PortInputs, name: string): Signal {
  if (!wires?.[name]) throw new Error(`the port has no ${name} wire`);
  return wires[name];
}
