// One input VC's part in allocation. VC and switch are allocated together: a head asks for the
// switch only if its output has a VC for it, and takes that VC by winning.
import { setBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import {
  and,
  bit,
  concat,
  constant,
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
import { lowestSet } from '../parts/one-hot.ts';
import type { Front } from './input-port.ts';

export interface Bid {
  /** The output that the front flit can use in this cycle: one-hot, or zero. */
  readonly request: Signal;
  /** The VC that it would take there, one-hot, if that output is a link. */
  readonly outputVc: Signal;
}

export class InputVc {
  readonly name: string;
  /** The front flit is a head, with no output VC yet. */
  readonly waiting: Signal;
  /** For each output, the VCs that the waiting head may use. */
  readonly wants: readonly Signal[];
  readonly #router: RouterSpec;
  readonly #inPacket: Signal;
  readonly #route: readonly Signal[];
  readonly #allowed: readonly number[];

  constructor(router: RouterSpec, port: number, vc: number, front: Front, granted: Signal) {
    this.name = `${router.ports[port].name}_vc${vc}`;
    this.#router = router;
    this.#allowed = router.ports.map((_, output) => router.routing.turns(port, vc, output));

    const inPacket = register(`${this.name}_in_packet`, 1, {
      reset: 0,
      note: 'holds an output VC',
    });
    inPacket.next(not(front.last), granted);
    this.#inPacket = inPacket;
    this.waiting = named(`${this.name}_waiting`, and(front.valid, not(inPacket)));
    this.#route = router.ports.map(({ name }, output) => {
      if (this.#allowed[output] === 0) return LOW;
      return named(`${this.name}_to_${name}`, and(front.valid, front.route[output]));
    });
    this.wants = this.#route.map((route, output) =>
      when(and(route, not(inPacket)), this.#allowedAt(output)),
    );
  }

  /** `open` and `hasCredit` hold, for each output, the VCs that a head may take and that have room. */
  bid(open: readonly Signal[], hasCredit: readonly Signal[]): Bid {
    const takeable = open.map((vcs, output) =>
      and(vcs, hasCredit[output], this.#allowedAt(output)),
    );
    const { held, outputVc } = this.#chooseVc(takeable);

    const request = this.#router.ports.map(({ role }, output) => {
      const allowed = setBits(this.#allowed[output]);
      const usable = allowed.map((vc) => {
        const holds = role === 'link' && allowed.length > 1 ? bit(held, vc) : constant(1, 1);
        return and(
          bit(hasCredit[output], vc),
          or(
            and(this.#inPacket, holds),
            and(allowed.length > 1 ? not(this.#inPacket) : constant(1, 1), bit(open[output], vc)),
          ),
        );
      });
      return and(this.#route[output], or(...usable));
    });
    return { request: named(`${this.name}_request`, concat(request)), outputVc };
  }

  #allowedAt(output: number): Signal {
    return constant(this.#allowed[output] >>> 0, this.#router.ports[output].outputVcs);
  }

  #chooseVc(takeable: readonly Signal[]): { held: Signal; outputVc: Signal } {
    const { ports, vcs } = this.#router;
    const links = ports.flatMap(({ role }, output) => (role === 'link' ? [output] : []));
    const anyLink = links.reduce((mask, output) => mask | this.#allowed[output], 0);
    if (setBits(anyLink).length <= 1) {
      const only = constant(anyLink >>> 0, vcs);
      return { held: only, outputVc: only };
    }
    const offered = selectOneHot(
      links.map((output) => this.#route[output]),
      links.map((output) => takeable[output]),
    );
    const taken = named(`${this.name}_new_vc`, lowestSet(named(`${this.name}_offered`, offered)));
    // It loads in every cycle until the head is granted, so it needs no late grant signal.
    const held = register(`${this.name}_held_vc`, vcs);
    held.next(taken, not(this.#inPacket));
    return { held, outputVc: mux(this.#inPacket, held, taken) };
  }
}
