// The routers whose headers run a cycle ahead of their flits; see docs/bundles.md.

import { DEPTH } from '../blocks/router-options.ts';
import type { Pipeline } from '../catalog/pipeline-entry.ts';
import type { FlitField, FlitLayout } from '../flit.ts';
import type { AddedWire } from '../link.ts';
import type { OptionReader } from '../options/reader.ts';
import { integer, type Option } from '../options/types.ts';
import type { RouterBasis } from '../router.ts';
import { counted } from '../text.ts';
import { BYPASS, BYPASSING, cyclesPerHop, freedWire } from './shared.ts';

export interface ScorpioSettings {
  readonly bypasses: boolean;
}

export interface BundleSettings extends ScorpioSettings {
  /** Slots of each input. */
  readonly pool: number;
  /** Flits that can still arrive once a port has said that its slots are scarce. */
  readonly margin: number;
  /** A VC holds one packet at a time. */
  readonly isExclusive: boolean;
}

/** Every VC has a read port on the pool's links, which is what limits its size. */
const LARGEST_POOL = 256;

const POOL: Option<number> = {
  name: 'pool',
  summary: 'Slots that the VCs of a port share (default: --vcs times --depth)',
  type: integer(1, LARGEST_POOL),
  applies: 'to the advanced-bundle pipeline',
};

export const SCARCE = 'scarce';

export function bundleWire(field: string): string {
  return `bundle_${field}`;
}

/** The fields that travel in a bundle: all that a router reads. */
export function bundledFields({ fields }: FlitLayout): FlitField[] {
  return fields.filter(({ name }) => name !== 'data' && name !== 'source');
}

/** The valid bits come first, and then the fields in the flit's order. */
function bundleWires({ vcs, flit }: RouterBasis): AddedWire[] {
  return [{ name: 'valid', width: vcs }, ...bundledFields(flit)].map(({ name, width }) => ({
    name: bundleWire(name),
    width,
    runs: 'forward',
  }));
}

/** Cycles from a grant to its flit on the pins. */
const GRANT_LAG = 3;

function marginOf(linkStages: number): number {
  return GRANT_LAG + 1 + 2 * linkStages;
}

function readPool(options: OptionReader, { vcs, depth }: RouterBasis, margin: number): number {
  if (options.has(POOL) && options.has(DEPTH)) {
    throw options.refuseNeedless(DEPTH, '--pool gives the slots. Set only that.');
  }
  const given = options.read(POOL);
  if (given !== undefined) options.discard(DEPTH);
  const pool = given ?? vcs * depth;
  const least = vcs + margin;
  if (pool >= least && pool <= LARGEST_POOL) return pool;
  const needs = `one for each VC and ${margin} for flits under way`;
  const range = `A pool has from ${least} (${needs}) to ${LARGEST_POOL}`;
  const problem = `gives a port ${counted(pool, 'slot')}. ${range}.`;
  throw options.refuse(options.has(POOL) ? POOL : DEPTH, problem);
}

const BUNDLE_RULE =
  "A link's bundle pins carry the valid bits and header of the next cycle's flit.";

export const ADVANCED_BUNDLE: Pipeline = {
  ...BYPASSING,
  options: [BYPASS, POOL],
  flowControls: ['on-off'],
  allocator: 'sparoflo',
  sharesVcs: true,
  depth: ({ vcs, linkStages }) =>
    Math.max(DEPTH.default, 1 + Math.ceil(marginOf(linkStages) / vcs)),
  plan(options, basis) {
    const { vcs, depth, routing, ordering } = basis;
    const bypasses = options.read(BYPASS);
    const margin = marginOf(basis.linkStages);
    const pool = readPool(options, basis, margin);
    const isExclusive = routing.drainVcs || (ordering === 'any' && vcs > 1);
    const between = isExclusive ? ', and drains between packets' : '';
    return {
      family: { 'advanced-bundle': { bypasses, pool, margin, isExclusive } },
      cyclesPerHop: cyclesPerHop(bypasses),
      creditLoop: GRANT_LAG + 2,
      rate: `A VC carries one flit per cycle while the pool downstream is not scarce${between}.`,
      endpointSlots: 1,
      endpointCredits: GRANT_LAG + 2,
      extraFlits: Math.max(0, pool - vcs * depth) * basis.ports.length,
      onLag: GRANT_LAG,
      wires: [
        ...bundleWires(basis),
        { name: SCARCE, width: 1, runs: 'back' },
        ...(isExclusive ? [freedWire(vcs)] : []),
      ],
      guarantees: [
        BUNDLE_RULE,
        `The VCs of a port share ${counted(pool, 'slot')}, of which each has one to itself.`,
        `While a link's scarce pin is high, flits of one VC are sent ${margin} or more cycles apart.`,
        "An endpoint's sender has one credit for each VC.",
        ...(isExclusive
          ? ["A link's VC takes no new packet until its freed pin has been high."]
          : []),
      ],
    };
  },
};

/** Two stages before the switch downstream, and three cycles there and back. */
const SCORPIO_LOOP = 5;

export const SCORPIO: Pipeline = {
  ...BYPASSING,
  options: [BYPASS],
  allocators: [],
  depth: () => SCORPIO_LOOP,
  plan(options, basis) {
    const bypasses = options.read(BYPASS);
    return {
      family: { scorpio: { bypasses } },
      cyclesPerHop: cyclesPerHop(bypasses),
      creditLoop: SCORPIO_LOOP,
      endpointCredits: 4,
      wires: bundleWires(basis),
      guarantees: [BUNDLE_RULE],
    };
  },
};
