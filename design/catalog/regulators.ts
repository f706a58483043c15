import type { ArbiterChoice } from '../blocks/arbiter.ts';
import type { OptionReader } from '../options/reader.ts';
import type { Entry } from './entry.ts';

/** Regulators differ only in the arbiter that admits frames to each output. */
export interface RegulatorEntry extends Entry {
  /** How an overloaded output is shared, as a sentence for the banner. */
  readonly shares: string;
  arbiter(options: OptionReader, inputs: number): ArbiterChoice;
}

const ENTRIES = {
  'rr-regulator': {
    summary: "Admits frames to a voq-crossbar's allocator in round robin, for equal shares",
    example: 'switch --kind voq-crossbar --ports 3 --regulator rr-regulator',
    shares: "Each output admits its inputs' frames in round robin.",
    arbiter: () => ({ kind: 'round-robin' }),
  },
} as const satisfies Record<string, RegulatorEntry>;

export type RegulatorKind = keyof typeof ENTRIES;

export const REGULATORS: Readonly<Record<RegulatorKind, RegulatorEntry>> = ENTRIES;
