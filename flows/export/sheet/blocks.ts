import type { Block, Design } from '../../../design/design.ts';
import type { Description } from '../../../generators/description.ts';
import { axiSheet } from './axi.ts';
import { latencyTable, switchLatencies } from './latency.ts';
import { networkSheet, topologyPicture } from './network.ts';
import type { BlockSheet } from './parts.ts';

type Sheets = {
  [B in Block]?: (design: Design<B>, description: Description) => BlockSheet | Promise<BlockSheet>;
};

/** The guarantees of any other block say all that there is to say. */
const SHEETS: Sheets = {
  switch: (design) => ({ tables: [latencyTable(switchLatencies(design))] }),
  routing: async ({ topology }) => ({ pictures: [await topologyPicture(topology)] }),
  router: ({ router }) => ({
    figures: [
      { value: router.ports.length, label: 'ports' },
      { value: `${router.vcs} × ${router.depth}`, label: 'VCs, and flits in each' },
      { value: router.flit.width, label: `bits in a flit, ${router.dataWidth} of them payload` },
      { value: router.plan.cyclesPerHop, label: 'cycles for an idle hop' },
    ],
  }),
  network: networkSheet,
  axi: axiSheet,
};

export async function blockSheet<B extends Block>(
  design: Design<B>,
  description: Description,
): Promise<BlockSheet> {
  return SHEETS[design.block as B]?.(design, description) ?? {};
}
