// A flit's header, as the route unit of one input port sees it.
import { destinationField } from '../../design/flit.ts';
import type { RouterSpec } from '../../design/router.ts';
import { bits, constant, type Signal } from '../../hdl/index.ts';
import { type Fields, Sensors } from '../routing/features.ts';
import type { RouterInputs } from './pins.ts';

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
