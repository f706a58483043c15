// A virtual-channel pipeline as a choice of entry, allocation and lag; see docs/vc-routers.md.
import { MEMORY } from '../blocks/router-options.ts';
import { type Pipeline, ROUTES_LATE } from '../catalog/pipeline-entry.ts';
import type { VcAllocatorKind } from '../catalog/vc-parts.ts';
import type { OptionReader } from '../options/reader.ts';
import type { Option } from '../options/types.ts';
import type { RouterBasis } from '../router.ts';
import { counted } from '../text.ts';
import {
  CROSSBAR,
  EJECTION,
  readCrossbar,
  readSinks,
  readVcAllocator,
  SINK_DEPTH,
  type Sinks,
  VC_ALLOCATOR,
  vcQueues,
} from './parts.ts';

export type VcEntry = 'buffered' | 'fall-through' | 'routed' | 'bypass';
export type VcAllocation = 'parallel' | 'serial' | 'speculative' | 'combined' | 'precomputed';

interface Stages {
  readonly entry: VcEntry;
  readonly allocation: VcAllocation;
  /** Cycles from sending a flit to its being on the pins. */
  readonly lag: 1 | 2;
}

export interface VcSettings extends Stages {
  /** A credit counts in the cycle in which it comes. */
  readonly hasPromptCredits: boolean;
  /** For each output, the credits that a VC needs to be free. */
  readonly headCredits: readonly number[];
  /** Not read under `combined` allocation. */
  readonly vcAllocator: VcAllocatorKind;
  /** For each output, its `free-vc-queue` queues as masks of VCs. */
  readonly queues: readonly (readonly number[])[];
  readonly isUnrestricted: boolean;
  readonly sinks: Sinks | undefined;
}

/** Cycles from a flit's arrival to the first in which it can be sent, and a head's further ones. */
const ENTRY_CYCLES: Record<VcEntry, { readonly flit: number; readonly head: number }> = {
  buffered: { flit: 1, head: 0 },
  'fall-through': { flit: 0, head: 0 },
  routed: { flit: 1, head: 1 },
  bypass: { flit: 1, head: 0 },
};

const USUAL_DEPTH = 4;

export const SWAPPABLE: readonly Option[] = [VC_ALLOCATOR, CROSSBAR];
export const WITH_SINKS: readonly Option[] = [...SWAPPABLE, EJECTION, SINK_DEPTH];

type Parts = Pick<VcSettings, 'vcAllocator' | 'isUnrestricted' | 'sinks'>;

function readParts(options: OptionReader, basis: RouterBasis, taken: readonly Option[]): Parts {
  const isUnrestricted = taken.includes(CROSSBAR) && readCrossbar(options, basis);
  return {
    vcAllocator: taken.includes(VC_ALLOCATOR) ? readVcAllocator(options, basis) : 'free-vc-queue',
    isUnrestricted,
    sinks: taken.includes(EJECTION) ? readSinks(options, basis, isUnrestricted) : undefined,
  };
}

function headCredits({ ports, routing, depth }: RouterBasis, { allocation }: Stages): number[] {
  const usual = routing.adaptive || allocation === 'combined' ? 1 : 0;
  return ports.map(({ role }) => (routing.drainVcs && role === 'link' ? depth : usual));
}

function rateOf({ depth, linkStages, routing }: RouterBasis, loop: number, idle: number): string {
  const cycles = loop + 2 * linkStages;
  const flits =
    depth >= cycles
      ? 'A VC carries one flit per cycle'
      : `A VC carries ${counted(depth, 'flit')} in ${cycles} cycles at best`;
  if (routing.drainVcs) return `${flits}, and drains between packets.`;
  return `${flits}, and idles for ${counted(idle, 'cycle')} between packets.`;
}

function sinkGuarantees({ count, depth }: Sinks): string[] {
  const sinks = `${counted(count, 'sink')} of ${counted(depth, 'flit')}`;
  return [`A router collects arrived packets in ${sinks}. One that fits leaves once it is whole.`];
}

/** `taken` are the options by which its parts can be swapped. */
export function composed(stages: Stages, taken: readonly Option[] = []): Pipeline {
  const { entry, allocation, lag } = stages;
  const { flit, head } = ENTRY_CYCLES[entry];
  const idle = head + (allocation === 'parallel' ? 1 : 0);
  const hasPromptCredits = lag === 1 && allocation !== 'precomputed';
  const creditReturn = hasPromptCredits ? 1 : 2;
  const creditLoop = lag + flit + creditReturn;
  // Behind a flit that could not bypass, the whole stream goes through the FIFO.
  const slowestLoop = creditLoop + (entry === 'bypass' ? 1 : 0);
  return {
    options: taken,
    arbiter: 'matrix',
    memories: ['flops', 'lutram'],
    depth: () => Math.max(USUAL_DEPTH, slowestLoop),
    lacks: ROUTES_LATE,
    plan(options, basis) {
      if (basis.memory !== 'flops' && basis.depth === 1) {
        throw options.refuseNeedless(MEMORY, 'each VC needs only a register.');
      }
      const parts = readParts(options, basis, taken);
      const { sinks } = parts;
      const settings = {
        ...stages,
        ...parts,
        hasPromptCredits,
        headCredits: headCredits(basis, stages),
        queues: vcQueues(basis),
      };
      const isGapless = idle === 0 && !basis.routing.drainVcs;
      return {
        family: { vc: settings },
        cyclesPerHop: lag + flit + idle,
        creditLoop,
        endpointCredits: lag + 1 + creditReturn,
        ...(!isGapless && { rate: rateOf(basis, creditLoop, idle) }),
        ...(sinks && { extraFlits: sinks.count * sinks.depth, guarantees: sinkGuarantees(sinks) }),
      };
    },
  };
}
