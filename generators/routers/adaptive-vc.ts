// An input VC under adaptive routing. Its head chooses again in every cycle, so it waits for all
// of its hops at once; the rest of the packet follows the choice that was granted.
import type { RouterSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  concat,
  isZero,
  LOW,
  mux,
  named,
  not,
  resize,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { type HeldChoice, holdChoice } from '../parts/held-choice.ts';
import { chooseHop } from './hop-choice.ts';
import type { Front, InputFronts } from './input-port.ts';
import { allowedVcs, type Bid, type Bidder, type Downstream, inPacketFlag } from './input-vc.ts';

export class AdaptiveVc implements Bidder {
  readonly name: string;
  readonly waiting: Signal;
  readonly wants: readonly Signal[];
  readonly #router: RouterSpec;
  readonly #front: Front;
  readonly #inPacket: Signal;
  readonly #input: number;

  constructor(router: RouterSpec, input: InputFronts, vc: number) {
    const name = `${router.ports[input.index].name}_vc${vc}`;
    const front = input.fronts[vc];
    this.name = name;
    this.#router = router;
    this.#front = front;
    this.#input = input.index;
    this.#inPacket = inPacketFlag(name, input, vc);
    this.waiting = named(`${name}_waiting`, and(front.valid, not(this.#inPacket)));
    this.wants = allowedVcs(router, input, vc).map((allowed, output) =>
      named(
        `${name}_wants_${router.ports[output].name}`,
        when(and(this.waiting, front.route[output].wanted), allowed),
      ),
    );
  }

  bid(open: readonly Signal[], { hasCredit, hasRoom, beats, listener }: Downstream): Bid {
    const router = this.#router;
    const { ports } = router;
    const { name, wants } = this;
    const { route, notes = {} } = this.#front;
    const free = wants.map((wanted, output) => and(wanted, open[output], hasRoom[output]));
    const advice = listener?.advise?.({ name, notes, wants }, { free, beats }) ?? { free, beats };
    const chooser = { name, router, input: this.#input, route, beats: advice.beats };
    const { chosen, vc: newVc, state } = chooseHop(chooser, advice.free);

    const { held: heldVc, now: outputVc } = this.#hold('vc', newVc);
    const requests = chosen.map((isChosen, output) => {
      if (isZero(isChosen)) return LOW;
      const { held } = this.#hold(`to_${ports[output].name}`, isChosen);
      const credit = anyBit(and(resize(heldVc, hasCredit[output].width), hasCredit[output]));
      return mux(this.#inPacket, and(this.#front.valid, held, credit), isChosen);
    });
    return {
      request: named(`${this.name}_request`, concat(requests)),
      outputVc,
      state: state && this.#hold('state', state).now,
    };
  }

  #hold(what: string, choice: Signal): HeldChoice {
    const names = { held: `${this.name}_held_${what}`, now: `${this.name}_output_${what}` };
    return holdChoice(names, this.#inPacket, choice);
  }
}
