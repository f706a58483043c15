// A flit's header, as the route unit of one input port sees it.
import { destinationField } from '../../design/flit.ts';
import type { RouterSpec } from '../../design/router.ts';
import { bits, constant, type Signal, type Struct, slice, struct } from '../../hdl/index.ts';
import { type Fields, Sensors } from '../routing/features.ts';
import type { RouterInputs } from './pins.ts';
import type { Site } from './site.ts';

/** The fields that equal the router's position at this input, and so need no buffer. */
export function impliedFields(
  router: RouterSpec,
  input: number,
  { position }: RouterInputs,
): Fields {
  return Object.fromEntries(
    router.ports[input].settled.map((place) => [
      destinationField(router.address[place]),
      position[place],
    ]),
  );
}

export interface Header {
  /** The start of the names of its logic, with its underscore. */
  readonly prefix: string;
  readonly fields: Fields;
  /** One-hot. */
  readonly vc: Signal;
  readonly position: readonly Signal[];
  readonly config: Fields;
}

export function sensorsAt(router: RouterSpec, input: number, header: Header): Sensors {
  const { prefix, fields, vc, position, config } = header;
  return new Sensors({
    prefix,
    position: router.position.map((digit, place) => ({ digit, value: position[place] })),
    fields,
    config,
    inPort: router.ports.map((_, port) => constant(Number(port === input), 1)),
    inVc: bits(vc),
  });
}

/** The flits of one input port, on its pins and in its buffers. */
export class InputFlits {
  readonly name: string;
  /** What a buffer keeps of a flit: all but the fields that equal the position. */
  readonly stored: Struct;
  protected readonly router: RouterSpec;
  protected readonly input: number;
  protected readonly pins: RouterInputs;
  protected readonly config: Fields;
  readonly #implied: Fields;

  constructor({ router, pins, control }: Site, input: number) {
    this.name = router.ports[input].name;
    this.router = router;
    this.input = input;
    this.pins = pins;
    this.config = control.config;
    this.#implied = impliedFields(router, input, pins);
    this.stored = struct(router.flit.fields.filter(({ name }) => !(name in this.#implied)));
  }

  /** The flit on the pins. */
  arriving(): Fields {
    const { flit } = this.pins.ports[this.input];
    return { ...struct(this.router.flit.fields).unpack(flit), ...this.#implied };
  }

  restore(stored: Signal): Fields {
    return { ...this.stored.unpack(stored), ...this.#implied };
  }
}

/** A whole flit's `last` bit. */
export function lastOf(flit: Signal): Signal {
  return slice(flit, flit.width - 1, 1);
}
