// Route computation at one input of a wormhole router.
import { indexWidth } from '../../../design/numbers.ts';
import { RANKS } from '../../../design/routing/routing.ts';
import {
  bits,
  concat,
  HIGH,
  LOW,
  named,
  type Signal,
  selectOneHot,
  zeros,
} from '../../../hdl/index.ts';
import type { Offer } from '../../routing/compile.ts';
import type { Fields } from '../../routing/features.ts';
import { offersAt } from '../../routing/route-unit.ts';
import { InputFlits, sensorsAt } from '../header.ts';
import type { Neighbour } from '../neighbours.ts';
import { storeRoute } from '../stored-route.ts';

/** A route as the bits that a register or a FIFO must keep. There may be none. */
export interface PackedRoute {
  readonly bits: readonly Signal[];
  unpack(kept: readonly Signal[]): Offer[];
}

export class InputRouting extends InputFlits {
  /** For each output, what routing offers this flit. */
  offers(fields: Fields): Offer[] {
    return this.#offersAt(`${this.name}_`, fields, {
      inPort: this.input,
      position: this.pins.position,
    });
  }

  /** The route that the router before has sent along, or else the arriving flit's own. */
  offersOnArrival(): Offer[] {
    const carried = this.pins.ports[this.input].wires?.route;
    if (!carried) return this.offers(this.arriving());
    const channel = { allowed: HIGH, rank: zeros(indexWidth(RANKS)), state: undefined };
    return bits(carried).map((wanted) => ({ wanted, vcs: [channel] }));
  }

  pack(offers: readonly Offer[]): PackedRoute {
    const { bits: choice, state, load } = storeRoute(this.router, this.input, offers);
    return {
      bits: [...choice, ...(state ? bits(state) : [])],
      unpack(kept) {
        const loaded = load(kept);
        if (!state) return loaded;
        const keptState = concat(kept.slice(choice.length));
        return loaded.map(({ wanted, vcs }) => ({
          wanted,
          vcs: vcs.map((channel) => ({ ...channel, state: keptState })),
        }));
      },
    };
  }

  /** One-hot: the port that the flit takes at the router to which `route` leads. */
  nextRoute(
    fields: Fields,
    route: readonly Offer[],
    neighbours: ReadonlyMap<number, Neighbour>,
  ): Signal {
    const { ports, routing } = this.router;
    const reachable = [...neighbours].filter(([port]) => routing.turns(this.input, 0, port) !== 0);
    if (reachable.length === 0) return zeros(ports.length);
    const routes = reachable.map(([port, neighbour]) => {
      const name = `${this.name}_via_${ports[port].name}`;
      const offers = this.#offersAt(`${name}_`, fields, neighbour);
      return named(name, concat(offers.map(({ wanted }) => wanted)));
    });
    const taken = reachable.map(([port]) => route[port].wanted);
    return named(`${this.name}_next_route`, selectOneHot(taken, routes));
  }

  #offersAt(prefix: string, fields: Fields, { inPort, position }: Neighbour): Offer[] {
    const router = this.router;
    const sensors = sensorsAt(router, inPort, {
      prefix,
      fields,
      vc: HIGH,
      position,
      config: this.config,
    });
    return offersAt(router, inPort, sensors).map((offer, output) =>
      router.routing.turns(inPort, 0, output) === 0 ? { ...offer, wanted: LOW } : offer,
    );
  }
}

/** The state that a flit leaves with, where routing offers it one hop. */
export function onlyState(route: readonly Offer[]): Signal | undefined {
  const hops = route.flatMap(({ wanted, vcs: [{ state }] }) => (state ? [{ wanted, state }] : []));
  if (new Set(hops.map(({ state }) => state)).size <= 1) return hops[0]?.state;
  return selectOneHot(
    hops.map(({ wanted }) => wanted),
    hops.map(({ state }) => state),
  );
}
