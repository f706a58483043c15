import type { ArbiterDesign } from '../../design/blocks/arbiter.ts';
import { HIGHEST_LEVEL, isLevelArbiter, LEVEL_WIDTH } from '../../design/congestion/settings.ts';
import { hasSeveralBits } from '../../design/numbers.ts';
import { ArbiterModel } from '../../model/arbiter.ts';
import { NONE } from '../../model/arbiters/bank.ts';
import { type Bench, Violation } from '../bench.ts';
import type { Pin } from '../pins.ts';

/** Chances per cycle. */
interface Phase {
  /** That an idle input starts to ask. */
  readonly ask: number;
  /** That an input stops asking before it is served. */
  readonly withdraw: number;
  /** That an input stops asking once it is served. */
  readonly rest: number;
  readonly advance: number;
}

function phasesFor(inputs: number): Phase[] {
  const few = 1 / (inputs + 1);
  return [
    { ask: 1, withdraw: 0, rest: 0, advance: 1 },
    { ask: 0.5, withdraw: 0.5, rest: 0.5, advance: 0.5 },
    { ask: few, withdraw: 1, rest: 1, advance: 0.9 },
    { ask: 3 * few, withdraw: 0.7, rest: 0.7, advance: 1 },
    { ask: few, withdraw: 0, rest: 1, advance: 0.8 },
    { ask: 0.2, withdraw: 0.05, rest: 1, advance: 0.15 },
  ];
}

export const arbiterBench: Bench<ArbiterDesign> = {
  driver(design, { pins, random, schedule }) {
    const { inputs } = design;
    const [req, advance, grant] = ['req', 'advance', 'grant'].map((name) => pins.pin(name));
    const model = new ArbiterModel(design);
    const phaseAt = schedule.phases(phasesFor(inputs));
    const level = isLevelArbiter(design.arbiter.kind) ? pins.pin('level') : undefined;
    const changeOneLevel = (pin: Pin): void => {
      const input = random.below(inputs);
      model.levels[input] = random.below(HIGHEST_LEVEL + 1);
      pin.setField(input * LEVEL_WIDTH, LEVEL_WIDTH, model.levels[input]);
    };
    let served = NONE;
    return {
      step(cycle) {
        const phase = phaseAt(cycle);
        for (let input = 0; input < inputs; input++) {
          const stop = input === served ? phase.rest : phase.withdraw;
          req.setBit(input, random.chance(req.bit(input) ? 1 - stop : phase.ask));
        }
        advance.setBit(0, random.chance(phase.advance));
        if (level) changeOneLevel(level);

        const winner = model.step(req.words, advance.bit(0));
        grant.clear();
        if (winner !== NONE) grant.setBit(winner, true);
        served = advance.bit(0) ? winner : NONE;
      },
    };
  },

  scoreboard(_design, pins) {
    const { words } = pins.pin('grant');
    return {
      observe() {
        const [word = 0, ...others] = words.filter((bits) => bits !== 0);
        if (others.length > 0 || hasSeveralBits(word)) {
          throw new Violation('grant', 'at most one grant', 'several');
        }
      },
    };
  },
};
