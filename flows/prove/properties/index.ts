// Which properties are proved of which module.
import { FULL_RATE_DEPTH } from '../../../design/blocks/switch.ts';
import type { Block, Design } from '../../../design/design.ts';
import { concat, instance, type Module, xor } from '../../../hdl/index.ts';
import type { Pins, Property, Specification } from '../checker.ts';
import { allocatorProperties } from './allocator.ts';
import { arbiterProperties, ROUND_ROBIN_ORDER } from './arbiter.ts';
import {
  addressMapProperties,
  bridgeProperties,
  MOST_PROVABLE_SLOTS,
  openTableProperties,
  subordinateProperties,
} from './axi.ts';
import { grayProperties } from './crossing.ts';
import { ejectorProperties, injectorProperties } from './endpoints.ts';
import { bufferProperties, routerProperties } from './router.ts';
import { routingProperties } from './routing.ts';
import { queueProperties, switchProperties } from './switch.ts';

/** Modules inside a block that have properties of their own. */
export interface Part {
  readonly label: string;
  /** Matches those modules' names. */
  readonly names: RegExp;
  readonly specification: Specification;
}

export interface Plan {
  /** On the block's own pins. */
  readonly pins?: Specification;
  readonly parts?: readonly Part[];
}

function part(name: string, specification: Specification): Part {
  return { label: name.replaceAll('_', '-'), names: new RegExp(`^${name}$`), specification };
}

function queuesOfDepth(depth: number): Part {
  return {
    label: `fifo${depth}`,
    names: new RegExp(`^fifo${depth}x\\d+$`),
    specification: (pins) => queueProperties(depth, pins),
  };
}

function axiParts(design: Design<'axi'>): Part[] {
  const table = part('open_table', (pins) => openTableProperties(design, pins));
  const bridges = design.subordinates.flatMap((port) => [
    part(`${port.name}_lite_writes`, (pins) => bridgeProperties(port, 'aw', pins)),
    part(`${port.name}_lite_reads`, (pins) => bridgeProperties(port, 'ar', pins)),
  ]);
  return [
    part('address_map', (pins) => addressMapProperties(design, pins)),
    ...(design.outstanding <= MOST_PROVABLE_SLOTS ? [table] : []),
    part('subordinate', (pins) => subordinateProperties(design, pins)),
    ...bridges,
  ];
}
/** Of any design with several clocks. */
export const CROSSING_PARTS: readonly Part[] = [
  part('crossing_write', (pins) => grayProperties('write_gray', pins)),
  part('crossing_read', (pins) => grayProperties('read_gray', pins)),
];

const PLANS: { [B in Block]: (design: Design<B>) => Plan } = {
  arbiter: (design) => ({ pins: (pins) => arbiterProperties(design, pins) }),
  allocator: (design) => ({ pins: (pins) => allocatorProperties(design, pins) }),
  switch: (design) => ({
    pins: (pins) => switchProperties(design, pins),
    parts: [...new Set([design.depth, FULL_RATE_DEPTH])].map(queuesOfDepth),
  }),
  routing: (design) => ({ pins: (pins) => routingProperties(design, pins) }),
  router: ({ router }) => ({
    pins: (pins) => routerProperties(router, pins),
    parts: [part('input_buffer', (pins) => bufferProperties(router, pins))],
  }),
  network: (design) => ({
    parts: [
      part('injector', (pins) => injectorProperties(design, pins)),
      part('router', (pins) => routerProperties(design.router, pins)),
      part('input_buffer', (pins) => bufferProperties(design.router, pins)),
      part('ejector', (pins) => ejectorProperties(design, pins)),
    ],
  }),
  axi: (design) => ({ parts: axiParts(design) }),
};

export function planFor<B extends Block>(design: Design<B>): Plan {
  return PLANS[design.block as B](design);
}

function equivalence(reference: Module, pins: Pins): Property {
  const inputs = [...reference.inputs.keys()].map((name) => [name, pins.read(name)]);
  const twin = instance('reference', reference, Object.fromEntries(inputs));
  const outputs = [...reference.outputs.keys()];
  return {
    name: 'equivalence',
    claim: "Every output is the generated block's in every cycle",
    violated: concat(outputs.map((name) => xor(pins.read(name), twin.output(name)))),
  };
}

/** For a user's own Verilog, which must also match the reference, whatever its state encoding. */
export function withEquivalence(reference: Module, specification?: Specification): Specification {
  return (pins) => {
    const properties = specification?.(pins) ?? [];
    const hasReference = properties.some(({ name }) => name === ROUND_ROBIN_ORDER);
    return hasReference ? properties : [equivalence(reference, pins), ...properties];
  };
}
