// A router's link protocol, and that packets pass through it whole, checked on its pins alone.
import { mix, setBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { type Scoreboard, Violation } from '../bench.ts';
import { type Beat, beatOf, Ledger } from '../ledger.ts';
import { digest } from '../payload.ts';
import type { Pin, Pins } from '../pins.ts';
import { type Flow, flowsOf } from './flow.ts';
import { type Link, linksOf } from './link.ts';

/** An output does not say which input a packet came from. */
const ONLY_FLOW = 0;

export class LinkScoreboard implements Scoreboard {
  readonly #spec: RouterSpec;
  readonly #inputs: Link[];
  readonly #outputs: Link[];
  readonly #ledger: Ledger;
  readonly #inFlows: Flow[];
  readonly #outFlows: Flow[];

  constructor(spec: RouterSpec, pins: Pins) {
    const { vcs } = spec;
    this.#spec = spec;
    this.#inputs = linksOf(spec, pins, 'in');
    this.#outputs = linksOf(spec, pins, 'out');
    this.#ledger = new Ledger(false, (lane) => this.#outputs[Math.floor(lane / vcs)].flit.name);
    this.#inFlows = flowsOf(spec, 'in');
    this.#outFlows = flowsOf(spec, 'out');
  }

  observe(): void {
    for (const port of this.#inputs.keys()) this.#observeInput(port);
    for (const port of this.#outputs.keys()) this.#observeOutput(port);
  }

  finish(): void {
    this.#ledger.requireEmpty(() => 'out_flit');
    const port = this.#inFlows.findIndex((flow) => flow.owed() > 0);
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
    const flow = this.#inFlows[port];
    const [unearned] = setBits(credit.value & ~(flow.answerable() | valid.value));
    if (unearned !== undefined) {
      throw new Violation(credit.name, 'a credit for each flit', `one more on VC ${unearned}`);
    }
    flow.begin(credit.value);
    for (const vc of setBits(flow.end(valid.value))) {
      this.#ledger.enter(port * this.#spec.vcs + vc, ONLY_FLOW, this.#beatOn(flit));
    }
  }

  #observeOutput(port: number): void {
    const { valid, flit, credit } = this.#outputs[port];
    const flow = this.#outFlows[port];
    flow.begin(credit.value);
    if (flow.waiting & ~valid.value) {
      throw new Violation(valid.name, 'a flit to stay until it is taken', 'none');
    }
    const [vc, ...others] = setBits(valid.value);
    if (others.length > 0) throw new Violation(valid.name, 'at most one VC', 'several');
    if (valid.value & ~flow.allowed())
      throw new Violation(valid.name, flow.rule, `one on VC ${vc}`);
    if (flow.end(valid.value) === 0) return;
    this.#ledger.leave(port * this.#spec.vcs + vc, ONLY_FLOW, this.#beatOn(flit));
  }
}
