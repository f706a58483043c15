import type { Block, Design } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import { isReserved, type Module, portsOf, withResetStyle } from '../hdl/index.ts';
import { standaloneAllocator } from './allocators/standalone.ts';
import { arbiterModule } from './arbiters/arbiter.ts';
import { interconnectModule } from './axi/interconnect.ts';
import { networkModule } from './network.ts';
import { routerModule } from './routers/router.ts';
import { routingModule } from './routing/routing-block.ts';
import { switchModule } from './switches/switch.ts';

const GENERATORS: { [B in Block]: (design: Design<B>) => Module } = {
  arbiter: ({ arbiter, inputs, hold }) => arbiterModule(arbiter, inputs, hold),
  allocator: standaloneAllocator,
  switch: switchModule,
  routing: routingModule,
  router: ({ router }) => routerModule(router),
  network: networkModule,
  axi: interconnectModule,
};

function refuseName(name: string, reason: string): InputError {
  return new InputError(`--name ${name} is not a Verilog name to use: ${reason}. Try ${name}_noc.`);
}

/** The design's top module. */
export function circuitOf<B extends Block>(design: Design<B>): Module {
  const { name } = design;
  if (isReserved(name)) throw refuseName(name, 'it is a keyword');
  const module = withResetStyle(GENERATORS[design.block as B](design), design.reset);
  if (portsOf(module).some((port) => port.name === name)) {
    throw refuseName(name, 'one of its ports has that name');
  }
  if (design.reset.asynchronous && !module.usesReset) {
    throw new InputError(
      '--async-reset would have no effect here: the design has nothing to reset.',
    );
  }
  return module;
}
