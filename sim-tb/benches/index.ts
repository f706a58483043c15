import type { Block, Design } from '../../design/design.ts';
import type { Bench } from '../bench.ts';
import { arbiterBench } from './arbiter.ts';

const BENCHES: { [B in Block]?: Bench<Design<B>> } = {
  arbiter: arbiterBench,
};

export function benchOf<B extends Block>(design: Design<B>): Bench<Design<B>> {
  const bench = BENCHES[design.block as B];
  if (!bench) throw new Error(`${design.block} has no bench`);
  return bench;
}
