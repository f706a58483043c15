import { LEVEL_WIDTH } from '../../design/congestion/settings.ts';
import { and, anyBit, defineModule, instance, type Module, type Signal } from '../../hdl/index.ts';

export interface ArbiterPins {
  readonly request: Signal;
  readonly advance: Signal;
  /** For a kind that takes levels: each requester's, the first in the low bits. */
  readonly level?: Signal | undefined;
}

/** Gives the grant. */
export type Arbiter = (pins: ArbiterPins) => Signal;

/** Whether this clock edge serves a winner. Any request gets a grant, and comes sooner than it. */
export function isServed({ request, advance }: ArbiterPins): Signal {
  return and(advance, anyBit(request));
}

/** The arbiter in a module of its own, with the pins that every arbiter has. */
export function asModule(
  name: string,
  about: string,
  inputs: number,
  arbiter: Arbiter,
  takesLevels = false,
): Module {
  return defineModule(`${name}${inputs}`, about, (io) => {
    const request = io.input('req', inputs);
    const advance = io.input('advance', 1, 'the grant is used: move the priority on');
    const note = `${LEVEL_WIDTH} bits for each input`;
    const level = takesLevels ? io.input('level', inputs * LEVEL_WIDTH, note) : undefined;
    io.output('grant', arbiter({ request, advance, level }), 'one-hot or zero');
  });
}

/** An instance of such a module. A lone requester needs none. */
export function grantFrom(
  name: string,
  moduleOf: (inputs: number) => Module,
  { request, advance, level }: ArbiterPins,
): Signal {
  if (request.width === 1) return request;
  const connections = { req: request, advance, ...(level && { level }) };
  return instance(name, moduleOf(request.width), connections).output('grant');
}
