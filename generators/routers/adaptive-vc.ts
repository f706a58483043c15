// An input VC under adaptive routing. Its head chooses again in every cycle, so it waits for all
// of its hops at once; the rest of the packet follows the choice that was granted.
import { indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { RANKS } from '../../design/routing/routing.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  equal,
  isZero,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  selectOneHot,
  when,
  zeros,
} from '../../hdl/index.ts';
import { lowestSet } from '../parts/one-hot.ts';
import type { Beats } from '../routing/selections.ts';
import type { Front, InputPort } from './input-port.ts';
import { allowedVcs, type Bid, type Bidder, type Downstream, inPacketFlag } from './input-vc.ts';

/** For each output, a mask of the ports that some head at this input is offered along with it. */
function rivalsAt({ routing, ports }: RouterSpec, input: number): number[] {
  const offered = [...new Set([...routing.cases(input).keys()].map((decision) => decision.ports))];
  return ports.map(
    (_, output) =>
      offered.reduce((all, mask) => ((mask >>> output) & 1 ? all | mask : all), 0) & ~(1 << output),
  );
}

export class AdaptiveVc implements Bidder {
  readonly name: string;
  readonly waiting: Signal;
  readonly wants: readonly Signal[];
  readonly #router: RouterSpec;
  readonly #front: Front;
  readonly #inPacket: Signal;
  readonly #rivals: readonly number[];

  constructor(router: RouterSpec, input: InputPort, vc: number) {
    const name = `${router.ports[input.index].name}_vc${vc}`;
    const front = input.fronts[vc];
    this.name = name;
    this.#router = router;
    this.#front = front;
    this.#rivals = rivalsAt(router, input.index);
    this.#inPacket = inPacketFlag(name, input, vc);
    this.waiting = named(`${name}_waiting`, and(front.valid, not(this.#inPacket)));
    this.wants = allowedVcs(router, input, vc).map((allowed, output) =>
      named(
        `${name}_wants_${router.ports[output].name}`,
        when(and(this.waiting, front.route[output].wanted), allowed),
      ),
    );
  }

  bid(open: readonly Signal[], { hasCredit, hasRoom, beats }: Downstream): Bid {
    const { ports, vcs } = this.#router;
    const best = this.#bestRank(
      this.wants.map((wanted, output) => and(wanted, open[output], hasRoom[output])),
    );
    const chosen = this.#select(best.map(anyBit), beats);
    const offered = selectOneHot(
      chosen,
      best.map((free) => resize(free, vcs)),
    );
    const newVc = lowestSet(named(`${this.name}_offered`, offered));

    const { held: heldVc, now: outputVc } = this.#hold('vc', newVc);
    const requests = chosen.map((isChosen, output) => {
      if (isZero(isChosen)) return LOW;
      const { held } = this.#hold(`to_${ports[output].name}`, isChosen);
      const credit = anyBit(and(resize(heldVc, hasCredit[output].width), hasCredit[output]));
      return mux(this.#inPacket, and(this.#front.valid, held, credit), isChosen);
    });
    const state = this.#newState(chosen, newVc);
    return {
      request: named(`${this.name}_request`, concat(requests)),
      outputVc,
      state: state && this.#hold('state', state).now,
    };
  }

  /** Of the free VCs of each output, those of the lowest rank that has any. */
  #bestRank(free: readonly Signal[]): Signal[] {
    let best: Signal[] = free.map(({ width }) => zeros(width));
    let found = LOW;
    for (const rank of indices(RANKS)) {
      const tier = free.map((vcs, output) => {
        const hasRank = this.#front.route[output].vcs.map((channel) => equal(channel.rank, rank));
        return named(
          `${this.name}_${this.#router.ports[output].name}_rank${rank}`,
          and(vcs, concat(hasRank)),
        );
      });
      best = best.map((vcs, output) => or(vcs, when(not(found), tier[output])));
      found = named(`${this.name}_has_rank${rank}`, or(found, ...tier.map(anyBit)));
    }
    return best;
  }

  /** One of the usable outputs: the one that beats every other. */
  #select(usable: readonly Signal[], beats: Beats): Signal[] {
    return usable.map((isUsable, output) => {
      const rivals = indices(usable.length).filter((port) => (this.#rivals[output] >>> port) & 1);
      const wins = rivals.map((rival) => or(not(usable[rival]), beats(output, rival)));
      return named(`${this.name}_picks_${this.#router.ports[output].name}`, and(isUsable, ...wins));
    });
  }

  #newState(chosen: readonly Signal[], newVc: Signal): Signal | undefined {
    const states = this.#front.route.flatMap(({ vcs }, output) =>
      vcs.flatMap(({ state }, vc) =>
        state ? [when(and(chosen[output], bit(newVc, vc)), state)] : [],
      ),
    );
    return states.length > 0 ? or(...states) : undefined;
  }

  /** A register follows the head's choice until it is granted, so it needs no late grant signal. */
  #hold(what: string, choice: Signal): { held: Signal; now: Signal } {
    const held = register(`${this.name}_held_${what}`, choice.width);
    const now = named(`${this.name}_output_${what}`, mux(this.#inPacket, held, choice));
    held.next(now);
    return { held, now };
  }
}
