// The default router with the senses of docs/congestion.md.

import type { Congestion, LevelArbiterKind } from '../../../design/congestion/settings.ts';
import { lowestBit } from '../../../design/numbers.ts';
import { countBits } from '../../parts/bits.ts';
import type { Flit } from '../../parts/flits.ts';
import { channelOf, type Wires } from '../../parts/wires.ts';
import type { BankPlan } from '../bank.ts';
import { PORT } from '../layout.ts';
import { TwoStage } from '../two-stage.ts';
import { avoidFlags, dyad, Occupancy } from './flags.ts';
import { Learner } from './learner.ts';
import { exchangeLevels, type Gauge } from './levels.ts';
import { OnPath } from './on-path.ts';
import { Heard, type Sense } from './sense.ts';

const { PORT_WORDS, OCCUPIED, HOLDING, BUSY } = PORT;

export class AwareTwoStage extends TwoStage {
  readonly #heard: Heard;
  readonly #senses: Sense[];

  constructor(plan: BankPlan, congestion: Congestion) {
    super(plan);
    const { selection, isDyad, steps, learning } = congestion;
    const heard = new Heard(plan);
    const occupancy = new Occupancy(plan);
    const senses: Sense[] = [occupancy];
    if (isDyad) senses.push(dyad(plan, heard));
    if (selection === 'congestion-flag') senses.push(avoidFlags(plan, heard));
    if (steps) senses.push(new OnPath(plan, heard, { ports: this.ports, vcs: this.vcs }, steps));
    if (learning) senses.push(new Learner(plan, heard, occupancy, learning));

    const { outputArbiter } = plan.spec.allocator;
    const { levels } = this.allocators;
    if (outputArbiter && levels) {
      senses.push(exchangeLevels(plan, heard, levels, this.#gauges(occupancy)[outputArbiter]));
    }
    this.#heard = heard;
    this.#senses = senses;
    this.heads.heed(senses.filter((sense) => sense.strike ?? sense.score));
  }

  override step(inputs: Wires, outputs: Wires): void {
    this.#heard.listen(inputs);
    for (const sense of this.#senses) sense.begin?.(inputs, outputs);
    super.step(inputs, outputs);
    for (const sense of this.#senses) sense.end?.(inputs, outputs);
  }

  protected override pop(router: number, input: number, vc: number): Flit {
    const port = router * this.portCount + input;
    const isHead = ((this.ports[port * PORT_WORDS + HOLDING] >>> vc) & 1) === 0;
    const target = this.targetOf(router, input, vc);
    const flit = super.pop(router, input, vc);
    if (isHead) for (const sense of this.#senses) sense.depart?.(channelOf(port, vc), target, flit);
    return flit;
  }

  #gauges({ flagged }: Occupancy): Record<LevelArbiterKind, Gauge> {
    const flagsAt = (router: number): number => {
      let flags = 0;
      for (let input = 0; input < this.portCount; input++) {
        flags += flagged[router * this.portCount + input];
      }
      return flags;
    };
    return {
      'congestion-wrr': { measure: flagsAt, servesEndpoints: true },
      cais: {
        measure: (router, output) => this.#contenders(router, output),
        servesEndpoints: false,
      },
    };
  }

  /** The packets that hold a VC of an output, or wait for one. */
  #contenders(router: number, output: number): number {
    const { ports } = this;
    const first = router * this.portCount;
    let count = countBits(ports[(first + output) * PORT_WORDS + BUSY]);
    for (let port = first; port < first + this.portCount; port++) {
      const waiting = ports[port * PORT_WORDS + OCCUPIED] & ~ports[port * PORT_WORDS + HOLDING];
      for (let rest = waiting; rest !== 0; rest &= rest - 1) {
        if (this.heads.wants(port * this.vcCount + lowestBit(rest), output)) count++;
      }
    }
    return count;
  }
}
