// Choosing an allocator, for a router, a switch or a block of its own.

import { type AllocatorSettings, DEFAULT_SETTINGS } from './allocator-settings.ts';
import { type ArbiterChoice, readArbiter } from './blocks/arbiter.ts';
import { ALLOCATOR, ARBITER } from './blocks/router-options.ts';
import { ALLOCATORS, type AllocatorKind } from './catalog/allocators.ts';
import type { ArbiterKind } from './catalog/arbiters.ts';
import { namesOf } from './catalog/entry.ts';
import { PIPELINES, type PipelineKind } from './catalog/pipelines.ts';
import { isLevelArbiter, type LevelArbiterKind } from './congestion/settings.ts';
import { indices } from './numbers.ts';
import type { OptionReader } from './options/reader.ts';
import { readTaken, requireListener } from './pipeline.ts';
import type { AllocatorSpec } from './router.ts';
import { listed } from './text.ts';

/** A kind of allocator with its settings, at no particular size. */
export interface AllocatorChoice extends AllocatorSettings {
  readonly kind: AllocatorKind;
  /** `round-robin` for a kind that takes no `--arbiter`. */
  readonly arbiter: ArbiterChoice;
  /** What a router's outputs have in place of `arbiter`. */
  readonly outputArbiter?: LevelArbiterKind;
}

function arbiterOf(options: OptionReader, kind: AllocatorKind, usual?: ArbiterKind): ArbiterChoice {
  const { arbiter } = ALLOCATORS[kind];
  if (arbiter) return readArbiter(options, { ...ARBITER, default: usual ?? arbiter });
  if (options.has(ARBITER)) {
    const takers = namesOf(ALLOCATORS).filter((name) => ALLOCATORS[name].arbiter);
    const advice = `It applies only to ${listed(takers)}.`;
    throw options.refuseNeedless(ARBITER, `${kind} has its own rule. ${advice}`);
  }
  return { kind: 'round-robin' };
}

function readChoice(
  options: OptionReader,
  kind: AllocatorKind,
  ports: number,
  takesPackets: boolean,
  usualArbiter?: ArbiterKind,
): AllocatorChoice {
  const arbiter = arbiterOf(options, kind, usualArbiter);
  const settings = ALLOCATORS[kind].settings?.(options, ports, takesPackets);
  return { ...DEFAULT_SETTINGS, ...settings, kind, arbiter };
}

/** Levels belong to inputs, so only an output that chooses among inputs can weigh them. */
function withLevels(
  options: OptionReader,
  pipeline: PipelineKind,
  outputArbiter: LevelArbiterKind,
): AllocatorChoice {
  requireListener(options, pipeline, `--arbiter ${outputArbiter}`);
  const kind = options.read(ALLOCATOR);
  if (kind !== ALLOCATOR.default) {
    const problem = `cannot take ${outputArbiter} arbiters: it has no way to hear their levels`;
    throw options.refuse(ALLOCATOR, `${problem}. Use ${ALLOCATOR.default}.`);
  }
  return { ...DEFAULT_SETTINGS, kind, arbiter: { kind: 'round-robin' }, outputArbiter };
}

/** A router's `--allocator`, with the options of that kind. */
export function readRouterAllocator(
  options: OptionReader,
  ports: number,
  pipeline: PipelineKind,
): AllocatorChoice {
  const asked = options.has(ARBITER) && options.read(ARBITER);
  if (asked && isLevelArbiter(asked)) return withLevels(options, pipeline, asked);
  // It is read again below, against the default of the pipeline or the allocator.
  options.discard(ARBITER);
  const { allocators, allocator = ALLOCATOR.default, arbiter } = PIPELINES[pipeline];
  // A pipeline with arbiters of its own reads only `arbiter` of the result.
  if (allocators?.length === 0) {
    const own = arbiterOf(options, ALLOCATOR.default, arbiter);
    return { ...DEFAULT_SETTINGS, kind: ALLOCATOR.default, arbiter: own };
  }
  const wanted = { ...ALLOCATOR, default: allocator };
  const kind = readTaken(options, pipeline, wanted, (entry) => entry.allocators);
  const reason = ALLOCATORS[kind].unfitForRouters;
  if (reason) {
    const fit = namesOf(ALLOCATORS).filter((name) => !ALLOCATORS[name].unfitForRouters);
    throw options.refuse(ALLOCATOR, `does not fit a router: ${reason}. Use ${listed(fit)}.`);
  }
  return readChoice(options, kind, ports, true, arbiter);
}

/** An allocator that joins every input to every output. Without `vcs` it takes a request matrix. */
export function readFullAllocator(
  options: OptionReader,
  kind: AllocatorKind,
  ports: number,
  vcs?: number,
): AllocatorSpec {
  const isMatrix = vcs === undefined;
  return {
    ...readChoice(options, kind, ports, !isMatrix),
    ports,
    vcs: vcs ?? ports,
    sources: indices(ports).map(() => indices(ports)),
    isMatrix,
  };
}
