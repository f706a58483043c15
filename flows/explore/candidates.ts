// From combinations of options to the distinct designs that nocgen accepts.
import { requireSafe } from '../../analysis/deadlock/gate.ts';
import { type Design, readDesign } from '../../design/design.ts';
import { CheckError, InputError, type NoEffectError } from '../../design/errors.ts';
import { commandLine, flagsFor } from '../../design/options/command-line.ts';
import { withoutNeedless } from '../../design/options/needless.ts';
import type { Config, Given } from '../../design/options/reader.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { counted } from '../../design/text.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import { type Experiment, type Pending, readExperiment } from '../../model/experiment.ts';
import { FLOWS, RATE } from '../../model/traffic/options.ts';
import { checkMemory } from '../synth/synthesize.ts';
import type { Target } from '../synth/targets.ts';
import { LIGHT_LOAD, POINT_OPTIONS, TRAFFIC_OPTIONS } from './options.ts';
import type { Combination } from './space.ts';

/** A design to measure. It is plain data, as thousands of resolved designs would fill the memory. */
export interface Candidate {
  /** The varied options that have an effect on it. */
  readonly options: Config;
  readonly config: Config;
  /** The traffic's options, where they are not those of `nocgen sim`. */
  readonly traffic: Config;
  /** Of packets that it will lose. */
  readonly warnings: readonly string[];
  readonly command: string;
  /** The bits of `tdata` that all nodes together could send in a cycle. */
  readonly bitsPerCycle: number;
}

export interface Refusal {
  readonly options: Config;
  readonly reason: string;
}

export interface Plan {
  readonly candidates: readonly Candidate[];
  readonly refused: readonly Refusal[];
}

interface Resolved {
  readonly design: Design<'network'>;
  readonly loadExperiment: Pending<Experiment>;
  readonly traffic: Config;
  /** Why each option that was left out would have had no effect. */
  readonly needless: readonly NoEffectError[];
}

function only(config: Config, keeps: (name: string) => boolean): Config {
  return Object.fromEntries(Object.entries(config).filter(([name]) => keeps(name)));
}

function readPoint(
  given: ReadonlyMap<string, Given>,
  needless: readonly NoEffectError[],
): Resolved {
  const load = givenValues({ [RATE.name]: given.has(FLOWS.name) ? undefined : LIGHT_LOAD });
  const options = readerFor(POINT_OPTIONS, load, given);
  const design = readDesign('network', options);
  const { topology, router } = design;
  const loadExperiment = readExperiment(options, topology, router.plan.maxPacketFlits);
  options.refuseUnread();
  const traffic = only(options.changed, (key) => TRAFFIC_OPTIONS.some(({ name }) => name === key));
  return { design, loadExperiment, traffic, needless };
}

/** Reads `POINT_OPTIONS`, and leaves out those that would have no effect. */
export function resolvePoint(given: ReadonlyMap<string, Given>): Promise<Resolved> {
  return withoutNeedless(given, () => true, readPoint);
}

async function candidateOf(options: Config, point: Resolved, target: Target): Promise<Candidate> {
  const { design, traffic, needless } = point;
  checkMemory(design, target);
  await point.loadExperiment();
  const warnings = requireSafe(design);
  return {
    options: only(options, (name) => needless.every(({ option }) => option !== name)),
    config: design.config,
    traffic,
    warnings,
    command: commandLine(design.args),
    bitsPerCycle: liveNodes(design.topology).length * design.streams.dataWidth,
  };
}

/** The flags that tell a design from the others. */
export function labelOf({ options }: { readonly options: Config }): string {
  return flagsFor(options).join(' ') || 'the design';
}

/** Adds to an error that something else may be its cause. */
function withRefusals(error: Error, [first, ...others]: readonly Refusal[]): Error {
  if (!first) return error;
  const count = counted(others.length + 1, 'combination');
  error.message += `\nThat leaves aside ${count} refused, such as ${labelOf(first)}: ${first.reason}`;
  return error;
}

/** Throws if every combination is refused, or if an option has no effect on any design. */
export async function planOf(combinations: readonly Combination[], target: Target): Promise<Plan> {
  const distinct = new Map<string, Candidate>();
  const refused: Refusal[] = [];
  let firstError: Error | undefined;
  let neverUsed: readonly NoEffectError[] | undefined;
  for (const { given, options } of combinations) {
    try {
      const point = await resolvePoint(given);
      const key = JSON.stringify(Object.entries(point.design.config).sort());
      if (!distinct.has(key)) distinct.set(key, await candidateOf(options, point, target));
      const unused = point.needless.map(({ option }) => option);
      neverUsed = (neverUsed ?? point.needless).filter(({ option }) => unused.includes(option));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CheckError)) throw error;
      firstError ??= error;
      refused.push({ options, reason: error.message });
    }
  }
  if (firstError && distinct.size === 0) {
    const which = `all ${refused.length} combinations are refused. ${labelOf(refused[0])}: `;
    if (refused.length > 1) firstError.message = which + firstError.message;
    throw firstError;
  }
  if (neverUsed?.length) throw withRefusals(neverUsed[0], refused);
  return { candidates: [...distinct.values()], refused };
}
