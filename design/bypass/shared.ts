// What the routers that bypass their pipelines have in common.
import { type Pipeline, ROUTES_LATE } from '../catalog/pipeline-entry.ts';
import type { AddedWire } from '../link.ts';
import { type DefaultedOption, flag } from '../options/types.ts';

export const BYPASS: DefaultedOption<boolean> = {
  name: 'bypass',
  summary: 'A flit that meets no other skips stages',
  type: flag,
  default: true,
  applies: 'to the advanced-bundle, scorpio and shortpath pipelines',
};

export const BYPASSING = {
  arbiter: 'matrix',
  memories: ['flops', 'lutram'],
  lacks: ROUTES_LATE,
} as const satisfies Partial<Pipeline>;

export function cyclesPerHop(bypasses: boolean): number {
  return bypasses ? 2 : 4;
}

export const FREED = 'freed';

/** A VC's bit is high once for each packet that has left the receiver's buffer. */
export function freedWire(vcs: number): AddedWire {
  return { name: FREED, width: vcs, runs: 'back' };
}
