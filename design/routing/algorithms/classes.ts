// Many algorithms break cycles by moving packets through classes of VCs.
import { indices } from '../../numbers.ts';
import type { Candidate, Head } from '../algorithm.ts';

/**
 * The VCs of one of `count` classes. Each class has a run of VCs, the lower classes taking any that
 * are left over. With too few VCs the top classes share the last one.
 */
export function classVcs({ vcs }: Head, count: number, index: number): number[] {
  const clamped = Math.min(index, count - 1);
  if (vcs < count) return [Math.min(clamped, vcs - 1)];
  return indices(vcs).filter((vc) => classOf(vc, vcs, count) === clamped);
}

function classOf(vc: number, vcs: number, count: number): number {
  return vcs < count ? vc : Math.floor((vc * count) / vcs);
}

/** The class of the VC on which the head came over a link. */
export function inputClass(head: Head, count: number): number {
  return count === 1 ? 0 : classOf(head.inVc, head.vcs, count);
}

/** Ports on every VC above the first `escapeVcs`: preferred, but never counted on. */
export function adaptiveVcs(head: Head, escapeVcs: number, ports: readonly number[]): Candidate[] {
  const vcs = indices(head.vcs).slice(escapeVcs);
  return ports.map((port) => ({ port, vcs, wait: false }));
}

/** The way out for a head that finds no adaptive VC. */
export function escapeVc(port: number, vc = 0): Candidate {
  return { port, vcs: [vc], rank: 1 };
}
