// When packets are created.
import type { Random } from '../random.ts';

export interface Pace {
  /** Flits per cycle, above 0 and at most 1. */
  readonly rate: number;
  readonly meanLength: number;
  /** The mean number of packets in a burst. */
  readonly burst: number;
}

/** Times may have fractions; a packet is created in the cycle that its time falls in. */
export interface Process {
  readonly hasBursts?: boolean;
  first(pace: Pace, random: Random): number;
  /** From the creation of a packet of this length to that of the next. */
  gap(pace: Pace, length: number, random: Random): number;
}

function trials({ rate, meanLength }: Pace, random: Random): number {
  return random.failures(rate / meanLength);
}

/** The pause between bursts, whose mean brings the load down to the rate. */
function pause({ rate, meanLength, burst }: Pace, random: Random): number {
  const mean = burst * meanLength * (1 / rate - 1);
  return random.failures(1 / (mean + 1));
}

const TABLE = {
  bernoulli: {
    first: trials,
    gap: (pace, _length, random) => 1 + trials(pace, random),
  },
  constant: {
    first: ({ rate, meanLength }, random) => (random.fraction() * meanLength) / rate,
    gap: ({ rate }, length) => length / rate,
  },
  bursty: {
    hasBursts: true,
    first: (pace, random) => (random.chance(pace.rate) ? 0 : pause(pace, random)),
    gap: (pace, length, random) =>
      random.chance(1 / pace.burst) ? length + pause(pace, random) : length,
  },
} satisfies Record<string, Process>;

export type ProcessName = keyof typeof TABLE;

export const PROCESSES: Readonly<Record<ProcessName, Process>> = TABLE;
