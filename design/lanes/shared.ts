// What the aNoC and central-buffer routers have in common: each buffer routes its own head.
import { ARBITER } from '../blocks/router-options.ts';
import { type Pipeline, ROUTES_LATE } from '../catalog/pipeline-entry.ts';
import type { OptionReader } from '../options/reader.ts';
import type { RouterBasis } from '../router.ts';

export const OWN_ARBITERS = {
  allocators: [],
  memories: ['flops', 'lutram'],
  lacks: ROUTES_LATE,
} as const satisfies Partial<Pipeline>;

export function requireRoundRobin(options: OptionReader, basis: RouterBasis): void {
  if (basis.allocator.arbiter.kind === ARBITER.default) return;
  const reason = 'its arbiters learn only later whether a grant was used';
  const problem = `does not suit the ${basis.pipeline} pipeline: ${reason}`;
  throw options.refuse(ARBITER, `${problem}. Use ${ARBITER.default}.`);
}
