// Many designs, compared by speed and cost.
import { ToolError } from '../../design/errors.ts';
import type { Config } from '../../design/options/reader.ts';
import type { Target } from '../synth/targets.ts';
import { type Candidate, labelOf, type Plan, type Refusal } from './candidates.ts';
import { keyMaker, withFullPaths } from './keys.ts';
import type { Scope } from './options.ts';
import { type KeyedTask, type Outcome, outcomesOf, type Workshop } from './outcomes.ts';
import { figuresOf, type Limit, type Measured, type Point, ranked } from './points.ts';
import type { Speed } from './simulation.ts';
import { areaUnitOf, type Cost, type SynthesisFlow } from './synthesis.ts';
import type { Task } from './task.ts';

/** A design without figures. */
export interface Setback extends Refusal {
  readonly command: string;
}

export interface Exploration {
  readonly target: Target;
  readonly synthesized: Scope;
  readonly areaUnit: string;
  readonly traffic: Config;
  /** By the names of their options. */
  readonly limits: Readonly<Record<string, number>>;
  readonly points: readonly Point[];
  /** They were measured, and cannot carry the load or fit the device. */
  readonly unfit: readonly Setback[];
  /** A tool or a process failed. They are tried again next time. */
  readonly failed: readonly Setback[];
  readonly refused: readonly Refusal[];
}

type Verdict = { measured: Measured } | { unfit: Setback } | { failed: Setback };

const SATURATED = 'it saturates at the load for latency. Lower --rate.';
const SILENT = 'no packet was measured. Raise --rate or --cycles.';

function verdictOf(candidate: Candidate, speed: Outcome<Speed>, cost: Outcome<Cost>): Verdict {
  const { options, command, config } = candidate;
  const because = (reason: string): Setback => ({ options, command, reason });
  if ('failure' in speed || 'failure' in cost) {
    const failures = [speed, cost].flatMap((each) => ('failure' in each ? [each.failure] : []));
    return { failed: because(failures.join('\n')) };
  }
  const { latency, saturated } = speed.result;
  if (cost.result.unfit) return { unfit: because(cost.result.unfit) };
  if (latency === null) return { unfit: because(saturated ? SATURATED : SILENT) };
  const figures = figuresOf(candidate, { ...speed.result, latency }, cost.result);
  return { measured: { options, command, ...figures, config } };
}

/** Each candidate's simulation and synthesis. They are cached apart, as most changes touch one. */
async function tasksOf(
  candidates: readonly Candidate[],
  flow: SynthesisFlow,
): Promise<{ simulation: KeyedTask; synthesis: KeyedTask }[]> {
  const keyOf = keyMaker();
  const pairs = candidates.map(async (candidate) => {
    const keyed = async (task: Task): Promise<KeyedTask> => {
      return { task, key: await keyOf(task), label: labelOf(candidate) };
    };
    const settings = withFullPaths(candidate.config);
    const loaded = { ...settings, ...withFullPaths(candidate.traffic) };
    return {
      simulation: await keyed({ kind: 'simulation', settings: loaded }),
      synthesis: await keyed({ kind: 'synthesis', settings, flow }),
    };
  });
  return await Promise.all(pairs);
}

/** Throws if every design fails. */
export async function explore(
  { candidates, refused }: Plan,
  flow: SynthesisFlow,
  limits: readonly Limit[],
  workshop: Workshop,
): Promise<Exploration> {
  const tasks = await tasksOf(candidates, flow);
  const outcomes = await outcomesOf(tasks.flatMap(Object.values), workshop);
  const verdicts = tasks.map(({ simulation, synthesis }, index) => {
    const speed = outcomes.get(simulation.key) as Outcome<Speed>;
    return verdictOf(candidates[index], speed, outcomes.get(synthesis.key) as Outcome<Cost>);
  });
  const failed = verdicts.flatMap((verdict) => ('failed' in verdict ? [verdict.failed] : []));
  if (failed.length === candidates.length) {
    throw new ToolError(`every design failed. ${labelOf(failed[0])}: ${failed[0].reason}`);
  }
  const measured = verdicts.flatMap((verdict) => ('measured' in verdict ? [verdict.measured] : []));
  return {
    target: flow.target,
    synthesized: flow.scope,
    areaUnit: areaUnitOf(flow.target),
    traffic: candidates[0].traffic,
    limits: Object.fromEntries(limits.map(({ name, value }) => [name, value])),
    points: ranked(measured, limits),
    unfit: verdicts.flatMap((verdict) => ('unfit' in verdict ? [verdict.unfit] : [])),
    failed,
    refused,
  };
}
