import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { type ArbiterKind, groupSizeOf } from '../../design/catalog/arbiters.ts';
import type { ArbiterBank } from './bank.ts';
import { Fixed } from './fixed.ts';
import { LastGrant } from './last-grant.ts';
import { HighestLevel, type LevelOf, LevelTurns } from './levels.ts';
import { FirstComeFirstServed, LeastRecentlyServed } from './lines.ts';
import { RoundRobin } from './round-robin.ts';
import { matrixTree, pingPong, switchArbiter } from './trees.ts';
import { Weighted } from './weighted.ts';

type Model = (
  arbiters: number,
  inputs: number,
  choice: ArbiterChoice,
  levelOf: LevelOf,
) => ArbiterBank;

const roundRobin: Model = (arbiters) => new RoundRobin(arbiters);

const MODELS: Record<ArbiterKind, Model> = {
  'round-robin': roundRobin,
  prra: roundRobin,
  iprra: roundRobin,
  giprra: roundRobin,
  ppe: roundRobin,
  'cyclic-prefix': roundRobin,
  fixed: () => new Fixed(),
  weighted: (arbiters, inputs, { weights }) => new Weighted(arbiters, inputs, weights),
  matrix: (arbiters, inputs) => new LeastRecentlyServed(arbiters, inputs),
  'tree-arbiter': (arbiters, inputs, choice) => matrixTree(arbiters, inputs, groupSizeOf(choice)),
  'ping-pong': pingPong,
  'switch-arbiter': switchArbiter,
  'local-fcfs': (arbiters, inputs) => new FirstComeFirstServed(arbiters, inputs),
  'last-grant': (arbiters) => new LastGrant(arbiters),
  'congestion-wrr': (arbiters, inputs, _, levelOf) => new LevelTurns(arbiters, inputs, levelOf),
  cais: (arbiters, inputs, _, levelOf) => new HighestLevel(arbiters, inputs, levelOf),
};

/** A bank of arbiters, as they are after reset. Only some kinds ask for levels. */
export function arbiterBank(
  choice: ArbiterChoice,
  arbiters: number,
  inputs: number,
  levelOf: LevelOf = () => 0,
): ArbiterBank {
  return MODELS[choice.kind](arbiters, inputs, choice, levelOf);
}
