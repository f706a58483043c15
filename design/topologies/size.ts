import { LIMITS } from '../limits.ts';
import { product } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { type Option, shape } from '../options/types.ts';

export const SIZE: Option<readonly number[]> = {
  name: 'size',
  summary: 'Nodes along each dimension (default 4x4)',
  type: shape,
};

export function readSize(options: OptionReader, fallback: readonly number[]): readonly number[] {
  const sides = options.read(SIZE, fallback);
  const nodes = product(sides);
  if (nodes > LIMITS.nodes) {
    throw options.refuse(SIZE, `has ${nodes} nodes; the limit is ${LIMITS.nodes}.`);
  }
  return sides;
}
