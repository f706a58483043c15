// The pins that every router has, whatever its pipeline.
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
  readonly credit: Signal;
}

/** What leaves it there: flits, and credits for the flits that it took in. */
export type PortOutputs = PortInputs;

export interface RouterInputs {
  readonly position: readonly Signal[];
  readonly ports: readonly PortInputs[];
}

type PinNames = Readonly<Record<keyof PortInputs, string>>;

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

export function inputPins({ name }: RouterPort): PinNames {
  return { valid: `${name}_in_valid`, flit: `${name}_in_flit`, credit: `${name}_out_credit` };
}

export function outputPins({ name }: RouterPort): PinNames {
  return { valid: `${name}_out_valid`, flit: `${name}_out_flit`, credit: `${name}_in_credit` };
}

export function declareInputs(io: Io, router: RouterSpec): RouterInputs {
  return {
    position: router.position.map((digit) =>
      io.input(positionPin(digit), log2Ceiling(digit.radix)),
    ),
    ports: router.ports.map((port) => {
      const pins = inputPins(port);
      return {
        valid: io.input(pins.valid, router.vcs),
        flit: io.input(pins.flit, router.flit.width),
        credit: io.input(pins.credit, port.outputVcs),
      };
    }),
  };
}

export function declareOutputs(io: Io, router: RouterSpec, outputs: readonly PortOutputs[]): void {
  router.ports.forEach((port, index) => {
    const pins = outputPins(port);
    io.output(pins.valid, outputs[index].valid);
    io.output(pins.flit, outputs[index].flit);
    io.output(pins.credit, outputs[index].credit);
  });
}
