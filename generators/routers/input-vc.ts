// One input VC's part in allocation. VC and switch are allocated together: a head asks for the
// switch only if its output has a VC for it, and takes that VC by winning.

import { hasBit, setBits } from '../../design/numbers.ts';
import { linkPorts, type RouterSpec } from '../../design/router.ts';
import {
  and,
  bit,
  concat,
  constant,
  HIGH,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  selectOneHot,
  when,
} from '../../hdl/index.ts';
import type { Listener } from '../congestion/listener.ts';
import { type HeldChoice, holdChoice } from '../parts/held-choice.ts';
import { lowestSet } from '../parts/one-hot.ts';
import type { Offer } from '../routing/compile.ts';
import type { Beats } from '../routing/selections.ts';
import type { InputFronts } from './input-port.ts';

export interface Bid {
  /** The output that the front flit can use in this cycle: one-hot, or zero. */
  readonly request: Signal;
  /** The VC that it would take there, one-hot, if that output is a link. */
  readonly outputVc: Signal;
  /** The state that it would leave with, where that depends on the hop that it takes. */
  readonly state?: Signal | undefined;
}

/** What the outputs can take. The masks of VCs are by output. */
export interface Downstream {
  readonly hasCredit: readonly Signal[];
  /** Room for a head: a credit or, if the routing drains VCs, all of them. */
  readonly hasRoom: readonly Signal[];
  readonly beats: Beats;
  readonly listener?: Listener;
}

export interface Bidder {
  /** The front flit is a head, with no output VC yet. */
  readonly waiting: Signal;
  /** For each output, the VCs that the waiting head may use. */
  readonly wants: readonly Signal[];
  /** `open` holds, for each output, the VCs that a head may take. */
  bid(open: readonly Signal[], downstream: Downstream): Bid;
}

/** High while the input VC holds an output VC. */
export function inPacketFlag(name: string, input: InputFronts, vc: number): Signal {
  const wasInPacket = register(`${name}_was_in_packet`, 1, { reset: 0 });
  const inPacket = named(
    `${name}_in_packet`,
    mux(bit(input.popped, vc), not(input.poppedLast), wasInPacket),
    `${name}: whether it holds an output VC, and where its front flit is going.`,
  );
  wasInPacket.next(inPacket);
  return inPacket;
}

/** For each output, the VCs that the front flit may take if it is routed there. */
export function allowedVcs(router: RouterSpec, input: InputFronts, vc: number): Signal[] {
  return allowedBy(input.fronts[vc].route, router, input.index, vc);
}

/** The same for any route that a flit of this input VC has. */
export function allowedBy(
  route: readonly Offer[],
  { routing }: RouterSpec,
  input: number,
  vc: number,
): Signal[] {
  return route.map(({ vcs }, output) => {
    const reachable = routing.turns(input, vc, output);
    return concat(
      vcs.map(({ allowed }, outputVc) => (hasBit(reachable, outputVc) ? allowed : LOW)),
    );
  });
}

/** Where every head has one hop, all flits of a packet get that hop, and no port need be held. */
export class SingleHopVc implements Bidder {
  readonly name: string;
  readonly waiting: Signal;
  readonly wants: readonly Signal[];
  readonly #router: RouterSpec;
  readonly #inPacket: Signal;
  /** For each output, whether there is a front flit and it is routed there. */
  readonly #route: readonly Signal[];
  /** For each output, a mask of the VCs that routing allows from here. */
  readonly #allowed: readonly number[];
  /** Those of them that it allows the front flit. */
  readonly #offered: readonly Signal[];

  constructor(router: RouterSpec, input: InputFronts, vc: number) {
    const name = `${router.ports[input.index].name}_vc${vc}`;
    const front = input.fronts[vc];
    this.name = name;
    this.#router = router;
    this.#allowed = router.ports.map((_, output) => router.routing.turns(input.index, vc, output));
    this.#offered = allowedVcs(router, input, vc);
    const inPacket = inPacketFlag(name, input, vc);
    this.#inPacket = inPacket;
    this.waiting = named(`${name}_waiting`, and(front.valid, not(inPacket)));
    this.#route = router.ports.map((port, output) =>
      this.#allowed[output] === 0
        ? LOW
        : named(`${name}_to_${port.name}`, and(front.valid, front.route[output].wanted)),
    );
    this.wants = this.#route.map((route, output) =>
      when(and(route, not(inPacket)), this.#offered[output]),
    );
  }

  bid(open: readonly Signal[], { hasCredit }: Downstream): Bid {
    const takeable = open.map((vcs, output) => and(vcs, hasCredit[output], this.#offered[output]));
    const { held, now: outputVc } = this.#chooseVc(takeable);
    const requests = this.#route.map((route, output) => {
      const usable = setBits(this.#allowed[output]).map((vc, _, all) => {
        const isOpen = bit(open[output], vc);
        // A packet that has no choice of VC can only be holding this one.
        const mayUse = mux(this.#inPacket, all.length === 1 ? HIGH : bit(held, vc), isOpen);
        return and(bit(hasCredit[output], vc), bit(this.#offered[output], vc), mayUse);
      });
      return and(route, or(...usable));
    });
    return { request: named(`${this.name}_request`, concat(requests)), outputVc };
  }

  #chooseVc(takeable: readonly Signal[]): HeldChoice {
    const { vcs } = this.#router;
    const links = linkPorts(this.#router);
    const anyLink = links.reduce((mask, output) => mask | this.#allowed[output], 0);
    if (setBits(anyLink).length <= 1) {
      const only = constant(anyLink >>> 0, vcs);
      return { held: only, now: only };
    }
    const offered = selectOneHot(
      links.map((output) => this.#route[output]),
      links.map((output) => takeable[output]),
    );
    const taken = lowestSet(named(`${this.name}_offered`, offered));
    const names = { held: `${this.name}_held_vc`, now: `${this.name}_output_vc` };
    return holdChoice(names, this.#inPacket, taken);
  }
}
