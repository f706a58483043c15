// How long packets are.
import { LIMITS } from '../../design/limits.ts';
import { sum } from '../../design/numbers.ts';
import { decimal, integer, type OptionType } from '../../design/options/types.ts';
import type { Random } from '../random.ts';

/** Lengths from `shortest` to `longest` flits, all equally likely, as one part of a mixture. */
interface LengthRange {
  readonly shortest: number;
  readonly longest: number;
  readonly weight: number;
}

export type Lengths = readonly LengthRange[];

export function fixedLength(flits: number): Lengths {
  return [{ shortest: flits, longest: flits, weight: 1 }];
}

function totalWeight(lengths: Lengths): number {
  return lengths.reduce((sum, { weight }) => sum + weight, 0);
}

export function meanLength(lengths: Lengths): number {
  const moments = lengths.map(
    ({ shortest, longest, weight }) => (weight * (shortest + longest)) / 2,
  );
  return sum(moments) / totalWeight(lengths);
}

export function longestOf(lengths: Lengths): number {
  return lengths.reduce((most, { longest }) => Math.max(most, longest), 0);
}

export function drawLength(lengths: Lengths, random: Random): number {
  let part = 0;
  if (lengths.length > 1) {
    let rest = random.fraction() * totalWeight(lengths);
    while (part < lengths.length - 1 && rest >= lengths[part].weight)
      rest -= lengths[part++].weight;
  }
  const { shortest, longest } = lengths[part];
  return shortest === longest ? shortest : shortest + random.below(longest - shortest + 1);
}

function parseRange(words: string): LengthRange | undefined {
  const [, from, to = from, share = 1] = /^([^-:]+)(?:-([^-:]+))?(?::(.+))?$/.exec(words) ?? [];
  const [shortest, longest] = [from, to].map(integer(1, LIMITS.packetFlits).parse);
  const weight = decimal(0, 1e9).parse(share);
  if (!shortest || !longest || !weight || shortest > longest) return undefined;
  return { shortest, longest, weight };
}

function spelled({ shortest, longest, weight }: LengthRange): string {
  const range = shortest === longest ? `${shortest}` : `${shortest}-${longest}`;
  return weight === 1 ? range : `${range}:${weight}`;
}

export const lengthMixture: OptionType<Lengths> = {
  arity: 'one',
  expected:
    `a length from 1 to ${LIMITS.packetFlits} flits, a range such as 1-5, ` +
    'or a mixture such as 1,9 or, with weights, 1:3,9:1',
  schema: { type: ['integer', 'string', 'array'] },
  parse(raw) {
    const parts = String(raw).split(',').map(parseRange);
    return parts.every((part) => part !== undefined) ? parts : undefined;
  },
  store(lengths) {
    const words = lengths.map(spelled).join(',');
    return /^\d+$/.test(words) ? Number(words) : words;
  },
};
