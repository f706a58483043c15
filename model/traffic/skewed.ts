// Uneven patterns that are hard for crossbar schedulers, from Chrysos and Dimitrakopoulos.
import { indices, sum } from '../../design/numbers.ts';
import type { Random } from '../random.ts';

/** Senders and receivers are numbered from 0 to `count` - 1. Every receiver gets the same load. */
export interface Skew {
  /** The weight of a sender's favourite receiver is at rank 0. `exponent` is Zipf's. */
  weight(rank: number, exponent: number): number;
  receiver(sender: number, rank: number, count: number): number;
}

function perfectShuffle(index: number, count: number): number {
  const wraps = count % 2 === 0 && 2 * index >= count;
  return (2 * index + (wraps ? 1 : 0)) % count;
}

const twoToOne = (rank: number): number => Math.max(0, 2 - rank);

const rotated = (sender: number, rank: number, count: number): number => (sender + rank) % count;

export const SKEWS = {
  diagonal: {
    weight: twoToOne,
    receiver: (sender, rank, count) => rotated(perfectShuffle(sender, count), rank, count),
  },
  'diagonal-easy': { weight: twoToOne, receiver: rotated },
  power2: { weight: (rank) => 2 ** -rank, receiver: rotated },
  zipf: {
    weight: (rank, exponent) => (rank + 1) ** -exponent,
    receiver: (sender, rank, count) => perfectShuffle(rotated(sender, rank, count), count),
  },
} as const satisfies Record<string, Skew>;

/** Gives a function that draws the receiver of a sender's packet. */
export function skewedDraw(
  { weight, receiver }: Skew,
  count: number,
  exponent: number,
): (sender: number, random: Random) => number {
  const weights = indices(count).map((rank) => weight(rank, exponent));
  const total = sum(weights);
  return (sender, random) => {
    let rest = random.fraction() * total;
    let rank = 0;
    for (; rank < count - 1 && rest >= weights[rank]; rank++) rest -= weights[rank];
    return receiver(sender, rank, count);
  };
}
