// From an input's pins to the flit that it shows the switch: the FIFO, and the RC registers.
import type { RouterSpec } from '../../../design/router.ts';
import type { RouteStage, WormholeSettings } from '../../../design/wormhole/staged.ts';
import {
  and,
  bits,
  concat,
  named,
  not,
  or,
  register,
  type Signal,
  slice,
  wire,
} from '../../../hdl/index.ts';
import type { Offer } from '../../routing/compile.ts';
import type { Fields } from '../../routing/features.ts';
import { receiver } from './flow-control.ts';
import type { InputRouting } from './route.ts';

/** Unless `valid` is high, the rest may be unknown. */
export interface Candidate {
  readonly valid: Signal;
  readonly fields: Fields;
  /** For each output, what routing offers the flit there. */
  readonly route: readonly Offer[];
}

type Stage = (
  front: Candidate,
  dequeue: Signal,
  routing: InputRouting,
) => { candidate: Candidate; pop: Signal };

function registeredRoute({ route }: Candidate, load: Signal, routing: InputRouting): Offer[] {
  const packed = routing.pack(route);
  if (packed.bits.length === 0) return packed.unpack([]);
  const kept = register(`${routing.name}_route`, packed.bits.length);
  kept.next(concat(packed.bits), load);
  return packed.unpack(bits(kept));
}

const STAGES: Record<RouteStage, Stage> = {
  none: (front, dequeue) => ({ candidate: front, pop: dequeue }),

  ctrl(front, dequeue, routing) {
    const routed = register(`${routing.name}_routed`, 1, {
      reset: 0,
      note: "the front packet's route is in its register",
    });
    routed.next(and(or(routed, front.valid), not(and(dequeue, front.fields.last))));
    const route = registeredRoute(front, not(routed), routing);
    const valid = named(`${routing.name}_valid`, and(front.valid, routed));
    return { candidate: { valid, fields: front.fields, route }, pop: dequeue };
  },

  data(front, dequeue, routing) {
    const { name, stored } = routing;
    const valid = register(`${name}_stage_valid`, 1, { reset: 0 });
    const flit = register(`${name}_stage`, stored.width, { note: 'a routed flit' });
    const loads = named(`${name}_stage_loads`, or(not(valid), dequeue));
    valid.next(front.valid, loads);
    flit.next(stored.pack(front.fields), loads);
    const route = registeredRoute(front, loads, routing);
    return {
      candidate: { valid, fields: routing.restore(flit), route },
      pop: and(loads, front.valid),
    };
  },
};

export interface InputPlan {
  readonly router: RouterSpec;
  readonly input: number;
  readonly settings: Omit<WormholeSettings, 'sa'>;
  readonly routing: InputRouting;
}

export function bufferedInput(
  { router, input, settings, routing }: InputPlan,
  valid: Signal,
  dequeue: Signal,
): { candidate: Candidate; answer: Signal } {
  const { name, stored } = routing;
  const early =
    settings.lookahead.kind === 'none' ? undefined : routing.pack(routing.offersOnArrival());
  const entry = concat([stored.pack(routing.arriving()), ...(early?.bits ?? [])]);
  const pop = wire(`${name}_pop`, 1);
  const { front, answer } = receiver(router, input, settings, { valid, entry, pop, dequeue });

  const fields = routing.restore(slice(front.beat, 0, stored.width));
  const route = early ? early.unpack(bits(front.beat).slice(stored.width)) : routing.offers(fields);
  const staged = STAGES[settings.rc]({ valid: front.valid, fields, route }, dequeue, routing);
  pop.drive(staged.pop);
  return { candidate: staged.candidate, answer };
}
