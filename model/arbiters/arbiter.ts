import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import type { ArbiterKind } from '../../design/catalog/arbiters.ts';
import type { ArbiterBank } from './bank.ts';
import { RoundRobin } from './round-robin.ts';

type Model = (arbiters: number, inputs: number, choice: ArbiterChoice) => ArbiterBank;

const MODELS: Record<ArbiterKind, Model> = {
  'round-robin': (arbiters) => new RoundRobin(arbiters),
};

/** A bank of arbiters, as they are after reset. */
export function arbiterBank(choice: ArbiterChoice, arbiters: number, inputs: number): ArbiterBank {
  return MODELS[choice.kind](arbiters, inputs, choice);
}
