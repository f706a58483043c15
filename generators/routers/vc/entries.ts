// How a flit gets from an input's pins to the front of its VC: step 1 of docs/vc-routers.md.
import { indices } from '../../../design/numbers.ts';
import type { VcEntry } from '../../../design/vc/composed.ts';
import {
  and,
  bit,
  bits,
  concat,
  delayed,
  HIGH,
  LOW,
  named,
  not,
  or,
  resize,
  type Signal,
  shiftUp,
  slice,
  type Wire,
  wire,
} from '../../../hdl/index.ts';
import type { Offer } from '../../routing/compile.ts';
import type { Fields } from '../../routing/features.ts';
import { offersAt } from '../../routing/route-unit.ts';
import { InputFlits, sensorsAt } from '../header.ts';
import { type StoredRoute, storeRoute } from '../stored-route.ts';
import { type Buffer, flitBuffer } from './buffer.ts';

export interface Front extends Omit<Buffer, 'front'> {
  /** The start of the names of its VC's logic. */
  readonly name: string;
  readonly valid: Signal;
  /** Its `state` is already the next one, unless that is in the route. */
  readonly fields: Fields;
  /** It may be unknown unless `isRouted` is high. */
  readonly route: readonly Offer[];
  readonly isRouted: Signal;
  /** It is a candidate for the bypass, and so stays away from the allocators. */
  readonly isEarly: Signal;
  /** To be driven: it leaves. */
  readonly pop: Wire;
}

/** What every kind of entry is made of. */
export class InputSide extends InputFlits {
  readonly valid = this.pins.ports[this.input].valid;

  /** A route unit for flits on the one-hot `vc`. */
  route(name: string, fields: Fields, vc: Signal): StoredRoute {
    const header = { prefix: `${name}_`, fields, vc, config: this.config };
    const sensors = sensorsAt(this.router, this.input, {
      ...header,
      position: this.pins.position,
    });
    return storeRoute(this.router, this.input, offersAt(this.router, this.input, sensors));
  }

  /** A buffer's entry: a flit, and above it any bits that go along. */
  pack(fields: Fields, extra: readonly Signal[] = []): Signal {
    return named(`${this.name}_entry`, concat([this.stored.pack(fields), ...extra]));
  }

  /** A FIFO for each VC, with the fields and the extra bits of its front. */
  buffers(push: Signal, entry: Signal, fallsThrough: boolean) {
    const { depth, memory, vcs } = this.router;
    const shape = { depth, inRam: memory === 'lutram', fallsThrough };
    const { width } = this.stored;
    return indices(vcs).map((vc) => {
      const name = `${this.name}_vc${vc}`;
      const pop = wire(`${name}_pop`, 1);
      const { front, ...state } = flitBuffer(`${name}_buffer`, shape, {
        push: bit(push, vc),
        entry,
        pop,
      });
      const fields = this.restore(slice(front, 0, width));
      return { ...state, name, pop, fields, extra: bits(front).slice(width) };
    });
  }
}

function withNextState(fields: Fields, { state }: StoredRoute): Fields {
  return state ? { ...fields, state } : fields;
}

/** Look-ahead routing: a flit is routed on the link, and its route is buffered with it. */
function routedOnArrival(side: InputSide) {
  const fields = side.arriving();
  const route = side.route(side.name, fields, side.valid);
  const frontsBehind = (push: Signal, entry: Signal, fallsThrough: boolean): Front[] =>
    side.buffers(push, entry, fallsThrough).map(({ extra, ...buffer }) => ({
      ...buffer,
      valid: buffer.isFilled,
      route: route.load(extra),
      isRouted: HIGH,
      isEarly: LOW,
    }));
  return { entry: side.pack(withNextState(fields, route), route.bits), frontsBehind };
}

function buffered(side: InputSide): Front[] {
  const { entry, frontsBehind } = routedOnArrival(side);
  return frontsBehind(side.valid, entry, false);
}

function fallThrough(side: InputSide): Front[] {
  const { entry, frontsBehind } = routedOnArrival(side);
  return frontsBehind(side.valid, entry, true).map((front, vc) => ({
    ...front,
    valid: named(`${front.name}_valid`, or(front.isFilled, bit(side.valid, vc))),
  }));
}

function bypass(side: InputSide): Front[] {
  const { entry, frontsBehind } = routedOnArrival(side);
  const arrived = delayed(`${side.name}_arrived`, side.valid, { reset: 0, note: 'one-hot by VC' });
  const fronts = frontsBehind(arrived, delayed(`${side.name}_arrived_entry`, entry), true);
  const isEmpty = named(`${side.name}_empty`, not(or(...fronts.map(({ isFilled }) => isFilled))));
  return fronts.map((front, vc) => {
    const isEarly = named(`${front.name}_early`, and(isEmpty, bit(arrived, vc)));
    return { ...front, isEarly, valid: named(`${front.name}_valid`, or(front.isFilled, isEarly)) };
  });
}

/** Each VC has a route unit after its FIFO, and a register after that. */
function routed(side: InputSide): Front[] {
  return side.buffers(side.valid, side.pack(side.arriving()), false).map((buffer, vc) => {
    const { name, fields, isFilled, pop } = buffer;
    const route = side.route(name, fields, shiftUp(resize(HIGH, side.valid.width), vc));
    const kept = route.bits.length > 0 ? bits(delayed(`${name}_route`, concat(route.bits))) : [];
    return {
      ...buffer,
      valid: isFilled,
      fields: withNextState(fields, route),
      route: route.load(kept),
      isRouted: delayed(`${name}_routed`, and(isFilled, not(pop)), { reset: 0 }),
      isEarly: LOW,
    };
  });
}

/** Each gives the front of every VC of an input. */
export const ENTRIES: Record<VcEntry, (side: InputSide) => Front[]> = {
  buffered,
  'fall-through': fallThrough,
  routed,
  bypass,
};
