import { and, anyBit, defineModule, instance, type Module, type Signal } from '../../hdl/index.ts';

export interface ArbiterPins {
  readonly request: Signal;
  readonly advance: Signal;
}

/** Gives the grant. */
export type Arbiter = (pins: ArbiterPins) => Signal;

/** Whether this clock edge serves a winner. Any request gets a grant, and comes sooner than it. */
export function isServed({ request, advance }: ArbiterPins): Signal {
  return and(advance, anyBit(request));
}

/** The arbiter in a module of its own, with the pins that every arbiter has. */
export function asModule(name: string, about: string, inputs: number, arbiter: Arbiter): Module {
  return defineModule(`${name}${inputs}`, about, (io) => {
    const request = io.input('req', inputs);
    const advance = io.input('advance', 1, 'the grant is used: move the priority on');
    io.output('grant', arbiter({ request, advance }), 'one-hot or zero');
  });
}

/** An instance of such a module. A lone requester needs none. */
export function grantFrom(
  name: string,
  moduleOf: (inputs: number) => Module,
  { request, advance }: ArbiterPins,
): Signal {
  if (request.width === 1) return request;
  return instance(name, moduleOf(request.width), { req: request, advance }).output('grant');
}
