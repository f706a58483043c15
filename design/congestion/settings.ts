// What a router senses of congestion, and the wires that this adds to its links.
import type { AwareSelectionKind } from '../catalog/selections.ts';
import { destinationField } from '../flit.ts';
import type { AddedWire } from '../link.ts';
import { indexWidth, log2Ceiling } from '../numbers.ts';
import type { RouterBasis } from '../router.ts';
import type { Step } from '../topologies/steps.ts';
import { ESTIMATE_WIDTH, type Learning } from './learning.ts';

export const LEVEL_WIDTH = 3;
export const HIGHEST_LEVEL = 2 ** LEVEL_WIDTH - 1;

/** The arbiters that are given a level for each requester. */
const LEVEL_ARBITERS = ['congestion-wrr', 'cais'] as const;

export type LevelArbiterKind = (typeof LEVEL_ARBITERS)[number];

export function isLevelArbiter(kind: string): kind is LevelArbiterKind {
  return LEVEL_ARBITERS.some((each) => each === kind);
}

export interface Flags {
  /** The least occupancy that is over the threshold. */
  readonly least: number;
  readonly rule: 'filling' | 'level';
}

export interface Congestion {
  /** Where this leaves a tie, the router's own `selection` decides. */
  readonly selection?: AwareSelectionKind;
  /** A head keeps to its lowest port while no flag comes in. */
  readonly isDyad?: boolean;
  /** Link inputs raise flags. */
  readonly flags?: Flags;
  /** The flags go back along the links, rather than only into the router's level. */
  readonly sendsFlags?: boolean;
  /** For `nop`: where each link port leads. */
  readonly steps?: ReadonlyMap<number, Step>;
  readonly learning?: Learning;
}

export const FLAG_WIRE = 'congested';
export const LEVEL_WIRE = 'level';
export const REPLY_WIRES = { valid: 'reply_valid', vc: 'reply_vc', estimate: 'reply_estimate' };

export const roomWire = (port: { name: string }): string => `room_${port.name}`;
export const settingWire = (field: { name: string }): string => `routing_${field.name}`;
export const replyWire = (digit: { name: string }): string => `reply_${destinationField(digit)}`;

export function roomWidth({ vcs, depth }: Pick<RouterBasis, 'vcs' | 'depth'>): number {
  return indexWidth(vcs * depth + 1);
}

const back = (name: string, width: number): AddedWire => ({ name, width, runs: 'back' });

function roomWires(router: RouterBasis, steps: ReadonlyMap<number, Step>): AddedWire[] {
  const linked = router.ports.filter((_, port) => steps.has(port));
  return [
    ...linked.map((port) => back(roomWire(port), roomWidth(router))),
    ...router.routing.config.map((field) => back(settingWire(field), field.width)),
  ];
}

function replyWires({ address }: RouterBasis, { lanes }: Learning): AddedWire[] {
  return [
    back(REPLY_WIRES.valid, 1),
    ...address.map((digit) => back(replyWire(digit), log2Ceiling(digit.radix))),
    ...(lanes > 1 ? [back(REPLY_WIRES.vc, 1)] : []),
    back(REPLY_WIRES.estimate, ESTIMATE_WIDTH),
  ];
}

export function congestionWires(router: RouterBasis, congestion: Congestion): AddedWire[] {
  const { sendsFlags, steps, learning } = congestion;
  const level: AddedWire = { name: LEVEL_WIRE, width: LEVEL_WIDTH, runs: 'forward' };
  return [
    ...(sendsFlags ? [back(FLAG_WIRE, 1)] : []),
    ...(steps ? roomWires(router, steps) : []),
    ...(learning ? replyWires(router, learning) : []),
    ...(router.allocator.outputArbiter ? [level] : []),
  ];
}
