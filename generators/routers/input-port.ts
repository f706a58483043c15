// An input port up to the front of its buffers: route computation and buffer write.

import {
  bit,
  bits,
  concat,
  delayed,
  instance,
  type Signal,
  type StructField,
  split,
  struct,
  type Wire,
  wire,
} from '../../hdl/index.ts';
import { inputBuffer } from '../buffers/input-buffer.ts';
import type { Listener } from '../congestion/listener.ts';
import type { Offer } from '../routing/compile.ts';
import type { Fields, Sensors } from '../routing/features.ts';
import { offersAt } from '../routing/route-unit.ts';
import { impliedFields, sensorsAt } from './header.ts';
import type { Site } from './site.ts';
import { storeRoute } from './stored-route.ts';

/** The oldest flit of one VC. Unless `valid` is high, the rest may be unknown. */
export interface Front {
  readonly valid: Signal;
  readonly last: Signal;
  /** For each output port, what routing offered the flit there. */
  readonly route: readonly Offer[];
  /** What a listener noted as it came in. */
  readonly notes?: Fields;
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
  /** To be driven if the fronts' offers have a state: the popped flit's new one. */
  readonly popState: Wire | undefined;
  /** The popped flit, a cycle later, with its header rewritten and without its `last` bit. */
  readonly body: Signal;
  /** The same by field, with a listener's notes. */
  readonly leaving: Fields;
}

/** As much of an input as its VCs need to bid. */
export type InputFronts = Pick<InputPort, 'index' | 'fronts' | 'popped' | 'poppedLast'>;

/** The fields that need storing: a constant does not. */
function varyingFields(fields: Fields): StructField[] {
  return Object.entries(fields)
    .filter(([, { kind }]) => kind !== 'constant')
    .map(([name, { width }]) => ({ name, width }));
}

export function inputPort(
  { router, pins, control: routeControl }: Site,
  index: number,
  listener: Listener,
): InputPort {
  const { name } = router.ports[index];
  const { valid, flit } = pins.ports[index];
  const bodyFields = router.flit.fields.filter((field) => field.name !== 'last');
  const implied = impliedFields(router, index, pins);
  const sense = (prefix: string, fields: Fields, vc: Signal): Sensors =>
    sensorsAt(router, index, {
      prefix,
      fields,
      vc,
      position: pins.position,
      config: routeControl.config,
    });

  const fields: Fields = { ...struct(router.flit.fields).unpack(flit), ...implied };
  const sensors = sense(`${name}_`, fields, valid);
  const offers = offersAt(router, index, sensors);
  const route = storeRoute(router, index, offers);
  const notes = listener.note?.({ input: index, valid, fields, route: offers });
  const { front: frontNotes = {}, leaving: leavingNotes = {} } = notes ?? {};
  const noted = varyingFields(frontNotes);
  const control = concat([
    fields.last,
    ...route.bits,
    ...noted.map((note) => frontNotes[note.name]),
  ]);
  const { stateWidth } = router.routing;
  const popState =
    stateWidth > 0 && !route.state ? wire(`${name}_pop_state`, stateWidth) : undefined;
  const unbuffered = {
    ...implied,
    ...(popState && { state: delayed(`${name}_popped_state`, popState) }),
  };
  const watcher = routeControl.watch?.(index, { valid, last: fields.last, sensors });
  const storedLayout = struct([
    ...bodyFields.filter((field) => !(field.name in unbuffered)),
    ...(watcher ? [{ name: 'note', width: watcher.note.width }] : []),
    ...varyingFields(leavingNotes),
  ]);

  const pop = wire(`${name}_pop`, router.vcs);
  const module = inputBuffer({
    ...router,
    controlWidth: control.width,
    dataWidth: storedLayout.width,
  });
  const buffer = instance(`${name}_buffer`, module, {
    push: valid,
    control,
    data: storedLayout.pack({
      ...fields,
      ...leavingNotes,
      ...(route.state && { state: route.state }),
      ...(watcher && { note: watcher.note }),
    }),
    pop,
  });

  const fronts = split(buffer.output('front_control'), control.width).map((stored, vc): Front => {
    const [last, ...kept] = bits(stored);
    const noteBits = kept.slice(route.bits.length);
    return {
      valid: bit(buffer.output('front_valid'), vc),
      last,
      route: route.load(kept),
      notes: { ...frontNotes, ...(noted.length > 0 && struct(noted).unpack(concat(noteBits))) },
    };
  });
  const leaving: Fields = { ...storedLayout.unpack(buffer.output('popped_data')), ...unbuffered };
  const popped = buffer.output('popped');
  const popLast = wire(`${name}_pop_last`, 1);
  const poppedLast = delayed(`${name}_popped_last`, popLast);
  watcher?.leaving(
    { valid: popped, last: poppedLast, sensors: sense(`${name}_leaving_`, leaving, popped) },
    leaving.note,
  );
  const body = struct(bodyFields).pack(leaving);
  return { index, fronts, pop, popLast, popState, popped, poppedLast, body, leaving };
}
