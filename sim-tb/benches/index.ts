import type { Block, Design } from '../../design/design.ts';
import type { Bench } from '../bench.ts';
import { allocatorBench } from './allocator.ts';
import { arbiterBench } from './arbiter.ts';
import { axiBench } from './axi.ts';
import { networkBench } from './network.ts';
import { routerBench } from './router.ts';
import { routingBench } from './routing.ts';
import { switchBench } from './switch.ts';

const BENCHES: { [B in Block]: Bench<Design<B>> } = {
  arbiter: arbiterBench,
  allocator: allocatorBench,
  switch: switchBench,
  routing: routingBench,
  router: routerBench,
  network: networkBench,
  axi: axiBench,
};

export function benchOf<B extends Block>(design: Design<B>): Bench<Design<B>> {
  return BENCHES[design.block as B];
}
