// What flow control and switching come to in a wormhole router; see docs/flow-control.md.
import { DEPTH, FLOW_CONTROL, SWITCHING } from '../blocks/router-options.ts';
import type { LinkChoice, PipelineEntry, PipelinePlan } from '../catalog/pipeline-entry.ts';
import type { SwitchingKind } from '../catalog/switchings.ts';
import { LIMITS } from '../limits.ts';
import type { OptionReader } from '../options/reader.ts';
import { integer, type Option } from '../options/types.ts';
import type { RouterBasis } from '../router.ts';
import { counted } from '../text.ts';

export interface LinkSettings {
  /** The most cycles from a flit's commit to its being on the pins. */
  readonly lag: number;
  /** The credits that a head needs at a link port. It is 1 unless the links have credits. */
  readonly headCredits: number;
  /** The free slots at which `on` is high. */
  readonly onMargin: number;
}

const USUAL_PACKET = 4;

const MAX_PACKET: Option<number> = {
  name: 'max-packet',
  summary: `The flits of the longest packet (default ${USUAL_PACKET}, or the depth if that is less)`,
  type: integer(1, LIMITS.depth),
  applies: 'with --switching cut-through',
};

interface Switched {
  readonly headCredits: number;
  readonly maxPacketFlits?: number;
  readonly guarantees: readonly string[];
}

type Switching = (options: OptionReader, basis: RouterBasis, slots: number) => Switched;

const SWITCHED: Record<SwitchingKind, Switching> = {
  wormhole: () => ({ headCredits: 1, guarantees: [] }),
  'cut-through'(options, { depth }, slots) {
    const flits = options.read(MAX_PACKET, Math.min(USUAL_PACKET, depth));
    if (flits > slots) {
      const advice = `Use at most ${slots}, or --depth ${depth + flits - slots}`;
      throw options.refuse(MAX_PACKET, `does not fit a buffer, as cut-through needs. ${advice}.`);
    }
    const packet = `A packet of up to ${counted(flits, 'flit')}`;
    return {
      headCredits: flits,
      maxPacketFlits: flits,
      guarantees: [`${packet} starts on a link only if the next buffer has room for all of it.`],
    };
  },
  atomic: (_options, _basis, slots) => ({
    headCredits: slots,
    guarantees: ['A packet starts on a link only if the next buffer is empty.'],
  }),
};

function onMargin(lag: number, { linkStages }: LinkChoice): number {
  return lag + 1 + 2 * linkStages;
}

/** What every wormhole pipeline's entry says. `depth` sustains its rate with credits. */
export function wormholeTraits(lag: number, depth: number) {
  return {
    isWormhole: true,
    flowControls: ['credit', 'ready-valid', 'on-off'],
    switchings: ['wormhole', 'cut-through', 'atomic'],
    memories: ['flops', 'lutram'],
    allocators: [],
    options: [MAX_PACKET],
    depth(link) {
      if (link.switching === 'cut-through') return 2 * USUAL_PACKET;
      return link.flowControl === 'on-off' ? Math.max(depth, onMargin(lag, link) + 2) : depth;
    },
  } satisfies Partial<PipelineEntry>;
}

function requireWorkable(options: OptionReader, basis: RouterBasis, margin: number): void {
  const { flowControl, switching, routing, depth } = basis;
  if (flowControl === 'credit') return;
  const reason = `${flowControl} links do not count the free slots. Use --flow-control credit`;
  if (switching !== 'wormhole') throw options.refuse(SWITCHING, `cannot work: ${reason}.`);
  if (routing.drainVcs) {
    const needs = `${routing.name} routing waits for empty buffers`;
    throw options.refuse(FLOW_CONTROL, `cannot work: ${needs}, and ${reason}.`);
  }
  if (flowControl === 'on-off' && depth < margin) {
    const under = `${margin} flits can be under way when a link is turned off`;
    throw options.refuse(DEPTH, `is too small for on-off: ${under}. Use ${margin} or more.`);
  }
}

type LinkPlan = Pick<PipelinePlan, 'slots' | 'onLag' | 'maxPacketFlits' | 'guarantees'>;

export function planLinks(
  options: OptionReader,
  basis: RouterBasis,
  lag: number,
  slots: number,
): { settings: LinkSettings; plan: LinkPlan } {
  const margin = onMargin(lag, basis);
  requireWorkable(options, basis, margin);
  const { headCredits, guarantees, ...cap } = SWITCHED[basis.switching](options, basis, slots);
  const extraSlot = `An input has ${slots} slots, so its sender starts with that many credits.`;
  const lateFlits = `A flit may follow a cycle with on high by up to ${counted(lag, 'cycle')}.`;
  return {
    settings: { lag, headCredits: basis.routing.drainVcs ? slots : headCredits, onMargin: margin },
    plan: {
      ...cap,
      slots,
      onLag: lag,
      guarantees: [
        ...guarantees,
        ...(slots === basis.depth ? [] : [extraSlot]),
        ...(basis.flowControl === 'on-off' ? [lateFlits] : []),
      ],
    },
  };
}

/** Whether credits alone bound the rate, so that the usual sentence on it is true. */
export function isPlain({ flowControl }: RouterBasis, { headCredits }: LinkSettings): boolean {
  return flowControl === 'credit' && headCredits === 1;
}
