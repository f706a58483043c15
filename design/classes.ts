// Message classes: traffic that shares links, but no buffer. See docs/classes.md.
import { VCS } from './blocks/router-options.ts';
import { readOrdering } from './blocks/routing-options.ts';
import { PIPELINES, type PipelineKind } from './catalog/pipelines.ts';
import { LIMITS } from './limits.ts';
import type { OptionReader } from './options/reader.ts';
import { type DefaultedOption, flag, integer } from './options/types.ts';
import { PIPELINE, readPipelineVcs } from './pipeline.ts';
import type { RouterBasis } from './router.ts';
import { forAllClasses } from './routing/per-class.ts';
import type { Routing, RoutingPlan } from './routing/routing.ts';
import { counted } from './text.ts';

export const CLASSES: DefaultedOption<number> = {
  name: 'classes',
  summary: 'Message classes, each with endpoints and VCs of its own',
  type: integer(1, LIMITS.vcs),
  default: 1,
};

export const CLASS_PRIORITY: DefaultedOption<boolean> = {
  name: 'class-priority',
  summary: 'Serve a lower class before a higher one wherever their flits compete',
  type: flag,
  default: false,
  applies: 'with --classes 2 or more',
};

/** How a port's VCs are dealt out. */
export interface ClassShare {
  readonly count: number;
  /** The VCs of each class, in class order from VC 0. Its endpoints send on these. */
  readonly vcs: number;
  /** On links each class has only one VC to itself, among the highest, and the rest are a pool. */
  readonly isShared: boolean;
  readonly hasPriority: boolean;
}

export interface MessageClasses extends ClassShare {
  /** The routing of one class, among the VCs that it has to itself. */
  readonly routing: Routing;
}

/** The watches of a router, each over that many VCs of every port. A pool has one for all. */
export function watchesOf({ count, vcs, isShared }: ClassShare): { count: number; vcs: number } {
  return isShared ? { count: 1, vcs: count * vcs } : { count, vcs };
}

function requireTaken(options: OptionReader, pipeline: PipelineKind): void {
  if (!PIPELINES[pipeline].isWormhole) return;
  const reason = 'each class needs a VC, and it has none';
  const advice = `Try --pipeline ${PIPELINE.default}`;
  throw options.refuse(CLASSES, `does not suit the ${pipeline} pipeline: ${reason}. ${advice}.`);
}

function readPriority(options: OptionReader, pipeline: PipelineKind, isShared: boolean): boolean {
  if (!options.read(CLASS_PRIORITY)) return false;
  if (isShared) {
    throw options.refuse(CLASS_PRIORITY, 'needs VCs that are not shared. Use --ordering in-order.');
  }
  if (PIPELINES[pipeline].allocators?.length !== 0) return true;
  const problem = `does not suit the ${pipeline} pipeline, whose arbiters know no classes`;
  throw options.refuse(CLASS_PRIORITY, `${problem}. Try --pipeline ${PIPELINE.default}.`);
}

/** By default each class has what the whole network would have had, if that fits. */
function readDividedVcs(
  options: OptionReader,
  { name, minVcs, foldsClasses }: RoutingPlan,
  count: number,
  usual = VCS.default,
): number {
  const most = Math.floor(LIMITS.vcs / count);
  const needs = `with ${name} routing each class needs ${counted(minVcs, 'VC')} here`;
  if (minVcs > most) {
    throw options.refuse(CLASSES, `is too many: ${needs}, and a port has at most ${LIMITS.vcs}.`);
  }
  const vcs = options.read(VCS, count * Math.max(minVcs, Math.min(usual, most)));
  if (vcs < count * (foldsClasses ? 1 : minVcs)) {
    throw options.refuse(VCS, `is too few: ${needs}. Use ${count * minVcs} or more.`);
  }
  if (vcs % count === 0) return vcs;
  const advice = `Use a multiple of ${count}, such as ${vcs - (vcs % count)}`;
  throw options.refuse(VCS, `cannot be dealt evenly to ${count} classes. ${advice}.`);
}

export function readClassVcs(
  options: OptionReader,
  pipeline: PipelineKind,
  plan: RoutingPlan,
  count: number,
): number {
  if (count === 1) return readPipelineVcs(options, pipeline, plan);
  requireTaken(options, pipeline);
  return readDividedVcs(options, plan, count, PIPELINES[pipeline].vcs);
}

type Routed = Pick<RouterBasis, 'ordering' | 'routing' | 'classes'>;

export function readClassRouting(
  options: OptionReader,
  { pipeline, ports, vcs: allVcs }: Pick<RouterBasis, 'pipeline' | 'ports' | 'vcs'>,
  plan: RoutingPlan,
  count: number,
): Routed {
  const vcs = allVcs / count;
  const { ordering, routing } = readOrdering(options, plan, vcs);
  if (count === 1) {
    return {
      ordering,
      routing,
      classes: { count, vcs, isShared: false, hasPriority: false, routing },
    };
  }
  // A pool needs routing to which all VCs are alike, and which leaves the header's state free.
  const canShare = ordering === 'any' && vcs > 1 && plan.minVcs === 1 && routing.stateWidth === 0;
  const isShared = canShare && PIPELINES[pipeline].sharesVcs === true;
  const share = { count, vcs, isShared, hasPriority: readPriority(options, pipeline, isShared) };
  const own = isShared ? plan.bind(1, false) : routing;
  return {
    ordering,
    routing: forAllClasses(own, share, ports),
    classes: { ...share, routing: own },
  };
}

export function classGuarantees({ count, vcs, isShared, hasPriority }: ClassShare): string[] {
  if (count === 1) return [];
  const contest = hasPriority
    ? 'Where flits compete, the lowest class goes first, so it can starve the others.'
    : 'No class has priority over another.';
  return [
    `Endpoint class * nodes + node serves one of ${count} classes, and a frame stays in its class. ` +
      'A class whose sinks never read does not stop another.',
    isShared
      ? `On a link each class has one VC to itself, and all share the other ${count * (vcs - 1)}.`
      : `Each class has ${counted(vcs, 'VC')} of every port to itself.`,
    contest,
  ];
}
