// A router of splits and merge trees; see docs/wormhole.md.
import { type Pipeline, ROUTES_LATE } from '../catalog/pipeline-entry.ts';
import type { RouterBasis } from '../router.ts';
import { planLinks, wormholeTraits } from './links.ts';
import { BARE_HOP, BARE_LOOP, bestRate } from './staged.ts';

const LAG = 1;

/** The merges that one leaf's flits pass before the root. */
function innerMerges(leaf: number, leaves: number): number {
  const lower = Math.ceil(leaves / 2);
  const [place, run] = leaf < lower ? [leaf, lower] : [leaf - lower, leaves - lower];
  return run === 1 ? 0 : 1 + innerMerges(place, run);
}

/** On the slowest way from one link to another. */
function mostInnerMerges({ ports, allocator }: RouterBasis): number {
  const isLink = (port: number): boolean => ports[port].role === 'link';
  const counts = allocator.sources.flatMap((inputs, output) =>
    inputs.map((input, leaf) =>
      isLink(input) && isLink(output) ? innerMerges(leaf, inputs.length) : 0,
    ),
  );
  return Math.max(...counts);
}

export const SPLIT_MERGE: Pipeline = {
  ...wormholeTraits(LAG, BARE_LOOP),
  lacks: {
    ...ROUTES_LATE,
    adaptive: 'a split sends a head on its way before it can know which outputs are free',
    drained: 'its merge trees hold packets that wait for the same buffer',
  },
  plan(options, basis) {
    const { settings, plan } = planLinks(options, basis, LAG, basis.depth);
    return {
      ...plan,
      family: { 'split-merge': settings },
      cyclesPerHop: BARE_HOP + mostInnerMerges(basis),
      creditLoop: BARE_LOOP,
      // Two in the queue of each merge.
      extraFlits: 2 * basis.allocator.sources.flat().length,
      rate: `That is the slowest turn; one that passes fewer merges is quicker. ${bestRate(1, 0)}`,
    };
  },
};
