// A router's link protocol, and that packets pass through it whole, checked on its pins alone.
import { indices, setBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { mix } from '../../model/random.ts';
import { type Scoreboard, Violation } from '../bench.ts';
import { type Beat, beatOf, Ledger } from '../ledger.ts';
import { digest } from '../payload.ts';
import type { Pin, Pins } from '../pins.ts';
import { type Link, linksOf } from './link.ts';

/** An output does not say which input a packet came from. */
const ONLY_FLOW = 0;

export class LinkScoreboard implements Scoreboard {
  readonly #spec: RouterSpec;
  readonly #inputs: Link[];
  readonly #outputs: Link[];
  readonly #ledger: Ledger;
  /** By port and VC: the credits that the router owes, and those that it has. */
  readonly #owed: number[][];
  readonly #credits: number[][];

  constructor(spec: RouterSpec, pins: Pins) {
    const { ports, vcs } = spec;
    this.#spec = spec;
    this.#inputs = linksOf(spec, pins, 'in');
    this.#outputs = linksOf(spec, pins, 'out');
    this.#ledger = new Ledger(false, (lane) => this.#outputs[Math.floor(lane / vcs)].flit.name);
    this.#owed = ports.map(() => indices(vcs).fill(0));
    this.#credits = ports.map(({ outputVcs, credits }) => indices(outputVcs).fill(credits));
  }

  observe(): void {
    for (const port of this.#inputs.keys()) this.#observeInput(port);
    for (const port of this.#outputs.keys()) this.#observeOutput(port);
  }

  finish(): void {
    this.#ledger.requireEmpty(() => 'out_flit');
    const port = this.#owed.findIndex((owed) => owed.some((credits) => credits > 0));
    if (port < 0) return;
    throw new Violation(this.#inputs[port].credit.name, 'a credit for each flit', 'too few');
  }

  /** All of a flit but its routing state, which the router rewrites. */
  #beatOn(flit: Pin): Beat {
    let sum = 0;
    let last = false;
    for (const { name, offset, width } of this.#spec.flit.fields) {
      if (name === 'last') last = flit.bit(offset);
      else if (name !== 'state') sum = mix(sum) ^ digest(flit, offset, width);
    }
    return beatOf(sum, last);
  }

  #observeInput(port: number): void {
    const { valid, flit, credit } = this.#inputs[port];
    for (const vc of setBits(valid.value)) {
      this.#owed[port][vc]++;
      this.#ledger.enter(port * this.#spec.vcs + vc, ONLY_FLOW, this.#beatOn(flit));
    }
    for (const vc of setBits(credit.value)) {
      if (--this.#owed[port][vc] >= 0) continue;
      throw new Violation(credit.name, 'a credit for each flit', `one more on VC ${vc}`);
    }
  }

  #observeOutput(port: number): void {
    const { valid, flit, credit } = this.#outputs[port];
    for (const vc of setBits(credit.value)) this.#credits[port][vc]++;
    const [vc, ...others] = setBits(valid.value);
    if (vc === undefined) return;
    if (others.length > 0) throw new Violation(valid.name, 'at most one VC', 'several');
    if (--this.#credits[port][vc] < 0) {
      throw new Violation(valid.name, 'no flit without a credit', `one on VC ${vc}`);
    }
    this.#ledger.leave(port * this.#spec.vcs + vc, ONLY_FLOW, this.#beatOn(flit));
  }
}
