// The options of `nocgen explore` that are neither a design's nor the traffic's.
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { OptionReader } from '../design/options/reader.ts';
import {
  choice,
  type DefaultedOption,
  decimal,
  type Option,
  path,
  text,
  words,
} from '../design/options/types.ts';
import { listed } from '../design/text.ts';
import { SCOPES, type Scope, TIMED_TARGETS } from '../flows/explore/options.ts';
import type { Limit } from '../flows/explore/points.ts';
import type { SynthesisFlow } from '../flows/explore/synthesis.ts';
import type { Runner } from '../flows/runners/runner.ts';
import type { Target } from '../flows/synth/targets.ts';
import { JOBS as SWEEP_JOBS } from './commands/sweep.ts';
import { LIBERTY, DEVICE as SYNTH_DEVICE, TARGET as SYNTH_TARGET } from './commands/synth.ts';

const TARGET: DefaultedOption<Target> = { ...SYNTH_TARGET, default: 'asic' };
const DEVICE: typeof SYNTH_DEVICE = { ...SYNTH_DEVICE, applies: 'to --target ice40' };

const SYNTHESIZE: DefaultedOption<Scope> = {
  name: 'synthesize',
  summary: 'One router, counted for all, or everything, which is far slower',
  type: choice(SCOPES),
  default: 'router',
};

export function readFlow(options: OptionReader): SynthesisFlow {
  const target = options.read(TARGET);
  const liberty = target === 'asic' ? options.read(LIBERTY) : undefined;
  return {
    target,
    scope: options.read(SYNTHESIZE),
    liberty: liberty && resolve(liberty),
    device: target === 'ice40' ? options.read(DEVICE) : undefined,
  };
}

type LimitOption = Option<number> & Omit<Limit, 'value'>;

const AMOUNT = {
  ...decimal(0, Number.MAX_VALUE),
  expected: 'a number of 0 or more, without a unit',
};
const TIMED = {
  type: AMOUNT,
  applies: `to a target with a clock period: ${listed(TIMED_TARGETS)}`,
};

const MAX_AREA: LimitOption = {
  name: 'max-area',
  summary: "A limit on the network's area, in the target's unit: µm², LUTs or gates",
  type: AMOUNT,
  figure: 'area',
  side: 'most',
};

const TIMED_LIMITS: readonly LimitOption[] = [
  {
    ...TIMED,
    name: 'max-period',
    summary: 'A limit on the clock period, in ns',
    figure: 'periodNs',
    side: 'most',
  },
  {
    ...TIMED,
    name: 'max-latency',
    summary: 'A limit on the mean latency, in ns',
    figure: 'latencyNs',
    side: 'most',
  },
  {
    ...TIMED,
    name: 'min-throughput',
    summary: "A limit on the whole network's throughput, in Gb/s",
    figure: 'throughputGbps',
    side: 'least',
  },
];

export function readLimits(options: OptionReader, target: Target): Limit[] {
  const usable = TIMED_TARGETS.includes(target) ? [MAX_AREA, ...TIMED_LIMITS] : [MAX_AREA];
  return usable.flatMap((option) => {
    const { name, figure, side } = option;
    const value = options.read(option);
    return value === undefined ? [] : [{ name, figure, side, value }];
  });
}

const JOBS: Option<number> = {
  ...SWEEP_JOBS,
  summary: 'Tasks at once (default: one for each core, or as many as Slurm allows)',
};

const SBATCH: Option<readonly string[]> = {
  name: 'sbatch',
  summary: 'Long options for sbatch, without their dashes: partition=short time=30',
  type: words(
    text('a long option of sbatch without its dashes, such as time=30', (word) =>
      /^[a-z][a-z-]*(=[^\0]*)?$/.test(word),
    ),
  ),
  applies: 'to --runner slurm',
};

/** Options of sbatch that the runner sets itself, or that would hide its jobs from it. */
const RESERVED = [
  'array',
  'clusters',
  'error',
  'job-name',
  'output',
  'quiet',
  'test-only',
  'wait',
  'wrap',
];

type PendingRunner = () => Promise<Runner>;

const RUNNERS = {
  local(options: OptionReader): PendingRunner {
    const jobs = options.read(JOBS, availableParallelism());
    return async () => (await import('../flows/runners/local.ts')).localRunner(jobs);
  },
  slurm(options: OptionReader): PendingRunner {
    const settings = { jobs: options.read(JOBS), sbatch: options.read(SBATCH) ?? [] };
    // sbatch takes any start of a name for the whole.
    const names = settings.sbatch.map((word) => word.split('=')[0]);
    const taken = RESERVED.find((reserved) => names.some((name) => reserved.startsWith(name)));
    if (taken) {
      throw options.refuse(SBATCH, `cannot set ${taken}: nocgen would lose track of its jobs.`);
    }
    return async () => (await import('../flows/runners/slurm.ts')).slurmRunner(settings);
  },
};

const RUNNER: DefaultedOption<keyof typeof RUNNERS> = {
  name: 'runner',
  summary: 'Where the tasks run',
  type: choice(Object.keys(RUNNERS) as (keyof typeof RUNNERS)[]),
  default: 'local',
};

export function readRunner(options: OptionReader): PendingRunner {
  return RUNNERS[options.read(RUNNER)](options);
}

export const CACHE: DefaultedOption<string> = {
  name: 'cache',
  summary: 'The folder that keeps results; with Slurm, every node must see it',
  type: path,
  default: '.nocgen-cache',
};

export const SEARCH_OPTIONS: readonly Option[] = [
  ...[TARGET, LIBERTY, DEVICE, SYNTHESIZE],
  ...[MAX_AREA, ...TIMED_LIMITS],
  ...[RUNNER, JOBS, SBATCH, CACHE],
];
