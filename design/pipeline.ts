// Choosing a pipeline, and holding the other options to what its catalog entry says.

import * as option from './blocks/router-options.ts';
import { readVcs } from './blocks/routing-options.ts';
import { ALLOCATORS } from './catalog/allocators.ts';
import { ARBITERS } from './catalog/arbiters.ts';
import { namesOf, optionsOf } from './catalog/entry.ts';
import type { PipelineEntry, RoutingNeed } from './catalog/pipeline-entry.ts';
import { PIPELINES, type PipelineKind } from './catalog/pipelines.ts';
import { FLAG_OPTIONS } from './congestion/options.ts';
import type { OptionReader } from './options/reader.ts';
import { choice, type DefaultedOption, type Option } from './options/types.ts';
import type { Routing, RoutingPlan } from './routing/routing.ts';
import { counted, listed } from './text.ts';

export const PIPELINE: DefaultedOption<PipelineKind> = {
  name: 'pipeline',
  summary: "The router's stages; see `nocgen list pipeline`",
  type: choice(namesOf(PIPELINES)),
  default: 'two-stage',
};

export const ROUTER_OPTIONS: readonly Option[] = [
  option.VCS,
  option.DEPTH,
  option.WIDTH,
  option.ORDERING,
  option.MEMORY,
  PIPELINE,
  option.FLOW_CONTROL,
  option.SWITCHING,
  option.ARBITER,
  option.ALLOCATOR,
  ...optionsOf(PIPELINES),
  ...optionsOf(ARBITERS, ({ standsAloneBecause }) => !standsAloneBecause),
  ...FLAG_OPTIONS,
  ...optionsOf(ALLOCATORS, ({ unfitForRouters }) => !unfitForRouters),
];

const MOST_SUGGESTIONS = 3;

function pipelinesThat(fits: (entry: PipelineEntry) => boolean): string[] {
  return namesOf(PIPELINES)
    .filter((name) => fits(PIPELINES[name]))
    .slice(0, MOST_SUGGESTIONS);
}

/** Reads an option of which each pipeline takes some values, the first being its default. */
export function readTaken<T extends string>(
  options: OptionReader,
  pipeline: PipelineKind,
  wanted: DefaultedOption<T>,
  takenBy: (entry: PipelineEntry) => readonly T[] | undefined,
): T {
  const taken = takenBy(PIPELINES[pipeline]);
  const value = options.read(wanted, taken?.[0] ?? wanted.default);
  if (!taken || taken.includes(value)) return value;
  const others = pipelinesThat((entry) => takenBy(entry)?.includes(value) ?? true);
  const advice = others.length > 0 ? ` Or try --pipeline ${listed(others)}.` : '';
  const problem = `does not suit the ${pipeline} pipeline, which takes ${listed(taken)}.`;
  throw options.refuse(wanted, problem + advice);
}

export function readPipelineVcs(
  options: OptionReader,
  pipeline: PipelineKind,
  plan: RoutingPlan,
): number {
  const { isWormhole, vcs: usual } = PIPELINES[pipeline];
  const vcs = readVcs(options, plan, isWormhole ? 1 : usual);
  if (!isWormhole || vcs === 1) return vcs;
  const advice = `a pipeline with VCs, such as ${PIPELINE.default}`;
  if (options.has(option.VCS) && plan.minVcs === 1) {
    throw options.refuse(option.VCS, `is too many: ${pipeline} has none. Use 1, or ${advice}.`);
  }
  const needs = `${plan.name} routing needs ${counted(plan.minVcs, 'VC')} here`;
  throw options.refuse(PIPELINE, `has no VCs, and ${needs}. Use other routing, or ${advice}.`);
}

const NEEDS: Record<RoutingNeed, (routing: Routing) => boolean> = {
  reconfigured: ({ control }) => control.kind !== 'constant',
  drained: ({ drainVcs }) => drainVcs,
  adaptive: ({ adaptive }) => adaptive,
  'header-state': ({ stateWidth }) => stateWidth > 0,
};

export function requireServed(
  options: OptionReader,
  pipeline: PipelineKind,
  routing: Routing,
): void {
  const needs = (Object.keys(NEEDS) as RoutingNeed[]).filter((need) => NEEDS[need](routing));
  const reasonOf = ({ lacks }: PipelineEntry): string | undefined =>
    needs.map((need) => lacks?.[need]).find(Boolean);
  const reason = reasonOf(PIPELINES[pipeline]);
  if (reason === undefined) return;
  const others = listed(pipelinesThat((entry) => !reasonOf(entry)));
  throw options.refuse(PIPELINE, `cannot serve ${routing.name} routing: ${reason}. Try ${others}.`);
}

export function requireListener(options: OptionReader, pipeline: PipelineKind, what: string): void {
  if (PIPELINES[pipeline].listens) return;
  const problem = `cannot serve ${what}: it has no wires to hear of its neighbours' congestion`;
  throw options.refuse(
    PIPELINE,
    `${problem}. Try ${listed(pipelinesThat(({ listens = false }) => listens))}.`,
  );
}
