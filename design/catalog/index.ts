import { ALLOCATORS } from './allocators.ts';
import { ARBITERS } from './arbiters.ts';
import { BUFFERS, VC_SELECT } from './bypass-parts.ts';
import type { Table } from './entry.ts';
import { FLOW_CONTROLS } from './flow-controls.ts';
import { PIPELINES } from './pipelines.ts';
import { PRESETS } from './presets.ts';
import { PROTOCOLS } from './protocols.ts';
import { REGULATORS } from './regulators.ts';
import { ROUTINGS } from './routings.ts';
import { ALL_SELECTIONS } from './selections.ts';
import { SWITCHES } from './switches.ts';
import { SWITCHINGS } from './switchings.ts';
import { TOPOLOGIES } from './topologies.ts';
import { CROSSBARS, EJECTIONS, VC_ALLOCATORS } from './vc-parts.ts';

const CATALOG: Readonly<Record<string, Table>> = {
  arbiter: ARBITERS,
  allocator: ALLOCATORS,
  regulator: REGULATORS,
  switch: SWITCHES,
  pipeline: PIPELINES,
  'flow-control': FLOW_CONTROLS,
  switching: SWITCHINGS,
  'vc-allocator': { ...VC_ALLOCATORS, 'vc-select': VC_SELECT },
  buffer: BUFFERS,
  crossbar: CROSSBARS,
  ejection: EJECTIONS,
  topology: TOPOLOGIES,
  routing: ROUTINGS,
  selection: ALL_SELECTIONS,
  protocol: PROTOCOLS,
  preset: PRESETS,
};

export const CATEGORIES: readonly string[] = Object.keys(CATALOG);

export interface Listing {
  readonly category: string;
  readonly name: string;
  readonly summary: string;
  /** The arguments of a small design that uses the entry, starting with a block. */
  readonly example: readonly string[];
}

/** Everything on offer. */
export function listCatalog(): Listing[] {
  return Object.entries(CATALOG).flatMap(([category, table]) =>
    Object.entries(table).map(([name, { summary, example }]) => {
      return { category, name, summary, example: example.split(' ') };
    }),
  );
}
