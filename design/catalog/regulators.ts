import type { ArbiterChoice } from '../blocks/arbiter.ts';
import { indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { counted } from '../text.ts';
import { WEIGHTS } from './arbiters.ts';
import type { Entry } from './entry.ts';

/** Regulators differ only in the arbiter that admits frames to each output. */
export interface RegulatorEntry extends Entry {
  /** How an overloaded output is shared, as a sentence for the banner. */
  readonly shares: string;
  arbiter(options: OptionReader, inputs: number): ArbiterChoice;
}

const SHARES = {
  ...WEIGHTS,
  summary: "Grants in each port's turn (default 1 each)",
  applies: 'to --arbiter weighted or --regulator wrr-regulator',
};

/** A switch's arbiter with one weight for each port. */
export function weightedArbiter(options: OptionReader, inputs: number): ArbiterChoice {
  const equalShares = indices(inputs).map(() => 1);
  const weights = options.read(SHARES, equalShares);
  if (weights.length !== inputs) {
    const problem = `has ${counted(weights.length, 'weight')} for ${counted(inputs, 'port')}`;
    throw options.refuse(SHARES, `${problem}. Give one for each, or set --ports.`);
  }
  return { kind: 'weighted', weights };
}

const ENTRIES = {
  'rr-regulator': {
    summary: "Admits frames to a voq-crossbar's allocator in round robin, for equal shares",
    example: 'switch --kind voq-crossbar --ports 3 --regulator rr-regulator',
    shares: "Each output admits its inputs' frames in round robin.",
    arbiter: () => ({ kind: 'round-robin' }),
  },
  'wrr-regulator': {
    summary: "Admits frames to a voq-crossbar's allocator in the shares that --weights gives",
    example: 'switch --kind voq-crossbar --ports 3 --regulator wrr-regulator --weights 1,2,3',
    options: [SHARES],
    shares: "Each output admits its inputs' frames in turns, each as long as that input's weight.",
    arbiter: weightedArbiter,
  },
} as const satisfies Record<string, RegulatorEntry>;

export type RegulatorKind = keyof typeof ENTRIES;

export const REGULATORS: Readonly<Record<RegulatorKind, RegulatorEntry>> = ENTRIES;
