import type { Block, Design } from '../../design/design.ts';
import type { Bench } from '../bench.ts';
import { allocatorBench } from './allocator.ts';
import { arbiterBench } from './arbiter.ts';
import { networkBench } from './network.ts';
import { routerBench } from './router.ts';
import { routingBench } from './routing.ts';
import { switchBench } from './switch.ts';

const BENCHES: { [B in Block]?: Bench<Design<B>> } = {
  arbiter: arbiterBench,
  allocator: allocatorBench,
  switch: switchBench,
  routing: routingBench,
  router: routerBench,
  network: networkBench,
};

export function benchOf<B extends Block>(design: Design<B>): Bench<Design<B>> {
  const bench = BENCHES[design.block as B];
  if (!bench) throw new Error(`${design.block} has no bench`);
  return bench;
}
