import type { Block, Design } from '../../design/design.ts';
import type { Bench } from '../bench.ts';
import { arbiterBench } from './arbiter.ts';
import { networkBench } from './network.ts';
import { routerBench } from './router.ts';

const BENCHES: { [B in Block]: Bench<Design<B>> } = {
  arbiter: arbiterBench,
  router: routerBench,
  network: networkBench,
};

export function benchOf<B extends Block>(design: Design<B>): Bench<Design<B>> {
  return BENCHES[design.block as B];
}
