// An input port up to the front of its buffers: route computation and buffer write.
import { destinationField } from '../../design/flit.ts';
import { indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import {
  bit,
  concat,
  delayed,
  HIGH,
  instance,
  LOW,
  named,
  type Signal,
  slice,
  split,
  struct,
  type Wire,
  wire,
} from '../../hdl/index.ts';
import { inputBuffer } from '../buffers/input-buffer.ts';
import { decode, encode } from '../parts/one-hot.ts';
import type { Fields, RouteUnit } from '../routing/route-unit.ts';
import type { RouterInputs } from './pins.ts';

/** The oldest flit of one VC. Unless `valid` is high, the rest may be unknown. */
export interface Front {
  readonly valid: Signal;
  readonly last: Signal;
  /** For each output port, whether the flit is routed there. */
  readonly route: readonly Signal[];
}

export interface InputPort {
  readonly index: number;
  readonly fronts: readonly Front[];
  /** To be driven: one-hot by VC, removes that VC's front. */
  readonly pop: Wire;
  /** To be driven: a popped flit is its packet's last. */
  readonly popLast: Wire;
  /** `pop` and `popLast`, a cycle later. */
  readonly popped: Signal;
  readonly poppedLast: Signal;
  /** The popped flit, a cycle later, with its header rewritten and without its `last` bit. */
  readonly body: Signal;
}

export function inputPort(
  router: RouterSpec,
  index: number,
  pins: RouterInputs,
  routes: RouteUnit,
): InputPort {
  const { name, settled } = router.ports[index];
  const { valid, flit } = pins.ports[index];
  const bodyFields = router.flit.fields.filter((field) => field.name !== 'last');
  const implied = Object.fromEntries(
    settled.map((place) => [destinationField(router.address[place]), pins.position[place]]),
  );
  const storedLayout = struct(bodyFields.filter((field) => !(field.name in implied)));
  const fields: Fields = { ...struct(router.flit.fields).unpack(flit), ...implied };

  // The route is stored as an index among the outputs that this input can reach at all.
  const exits = indices(router.ports.length).filter((output) =>
    router.allocator.sources[output].includes(index),
  );
  const wanted = routes.ports(name, fields);
  const exit =
    exits.length > 1 ? [named(`${name}_exit`, encode(exits.map((output) => wanted[output])))] : [];
  const control = concat([fields.last, ...exit]);

  const pop = wire(`${name}_pop`, router.vcs);
  const module = inputBuffer({
    ...router,
    controlWidth: control.width,
    dataWidth: storedLayout.width,
  });
  const buffer = instance(`${name}_buffer`, module, {
    push: valid,
    control,
    data: storedLayout.pack(fields),
    pop,
  });

  const fronts = split(buffer.output('front_control'), control.width).map((stored, vc): Front => {
    const taken =
      exits.length > 1 ? decode(slice(stored, 1, stored.width - 1), exits.length) : [HIGH];
    return {
      valid: bit(buffer.output('front_valid'), vc),
      last: bit(stored, 0),
      route: router.ports.map((_, output) => taken[exits.indexOf(output)] ?? LOW),
    };
  });
  const leaving = { ...storedLayout.unpack(buffer.output('popped_data')), ...implied };
  const body = struct(bodyFields).pack(routes.rewrite(leaving));
  const popLast = wire(`${name}_pop_last`, 1);
  const poppedLast = delayed(`${name}_popped_last`, popLast);
  return { index, fronts, pop, popLast, popped: buffer.output('popped'), poppedLast, body };
}
