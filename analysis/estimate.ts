// The delay model, applied to one of our routers.
import { indices, setBits, sum } from '../design/numbers.ts';
import type { RouterSpec } from '../design/router.ts';
import {
  type Architecture,
  delayOf,
  type ModuleDelay,
  moduleDelays,
  pipelineFor,
  type RouterSize,
  type RoutingRange,
  type Step,
  speculativeStage,
  type Timing,
} from './delay-model.ts';

export interface Estimate extends RouterSize {
  readonly clock: number;
  readonly range: RoutingRange;
  /** The paper's router that the design is nearest to, and the stages that it needs. */
  readonly architecture: Architecture;
  readonly stages: number;
  readonly modules: readonly (ModuleDelay & { readonly name: string; readonly delay: number })[];
  readonly speculativeStage: number;
  readonly pipelines: readonly PipelineEstimate[];
}

interface PipelineEstimate {
  readonly name: Architecture;
  readonly stages: number;
  readonly steps: readonly Step[];
}

const ARCHITECTURES: readonly Architecture[] = ['wormhole', 'virtual-channel', 'speculative'];

function rangeOf({ routing, ports, vcs, ordering }: RouterSpec): RoutingRange {
  if (routing.choosesPorts) return 'any';
  const hasChoice = (input: number, vc: number): boolean =>
    ports.some((_, output) => setBits(routing.turns(input, vc, output)).length > 1);
  const chooses = ports.some((_, input) => indices(vcs).some((vc) => hasChoice(input, vc)));
  return ordering === 'any' && chooses ? 'port' : 'vc';
}

function architectureOf({ vcs, plan }: RouterSpec): Architecture {
  if (vcs === 1) return 'wormhole';
  const allocation = plan.family.vc?.allocation;
  const speculates = allocation === 'speculative' || allocation === 'precomputed';
  return speculates ? 'speculative' : 'virtual-channel';
}

export function estimate(router: RouterSpec, timing: Timing): Estimate {
  const size = { ports: router.ports.length, vcs: router.vcs, width: router.dataWidth };
  const delays = moduleDelays(size);
  const range = rangeOf(router);
  const architecture = architectureOf(router);
  const pipelines = ARCHITECTURES.map((name) => {
    const steps = pipelineFor(name, delays, range, timing);
    return { name, stages: sum(steps.map(({ cycles }) => cycles)), steps };
  });
  return {
    ...size,
    clock: timing.clock,
    range,
    architecture,
    stages: pipelines[ARCHITECTURES.indexOf(architecture)].stages,
    modules: Object.entries(delays).map(([name, one]) => ({ name, ...one, delay: delayOf(one) })),
    speculativeStage: speculativeStage(delays, range),
    pipelines,
  };
}
