// The options that say which designs to explore, and under what traffic.
import { designOptions } from '../../design/design.ts';
import { decimal, type Option } from '../../design/options/types.ts';
import { RATE, SCALABLE_OPTIONS } from '../../model/traffic/options.ts';
import type { Target } from '../synth/targets.ts';

/** Low enough that few networks saturate, and high enough to measure hundreds of packets. */
export const LIGHT_LOAD = 0.02;

const LATENCY_RATE: Option<number> = {
  ...RATE,
  summary: `The load at which latency is measured, in flits/node/cycle (default ${LIGHT_LOAD}, or as --flows gives it)`,
  type: decimal(1e-6, 1),
};

/** Each takes one value, as designs compare only under the same traffic. */
export const TRAFFIC_OPTIONS: readonly Option[] = [LATENCY_RATE, ...SCALABLE_OPTIONS];

/** Each takes a list. */
export const VARIED_OPTIONS: readonly Option[] = designOptions('network').filter(({ name }) =>
  TRAFFIC_OPTIONS.every((traffic) => traffic.name !== name),
);

export const POINT_OPTIONS: readonly Option[] = [...VARIED_OPTIONS, ...TRAFFIC_OPTIONS];

/** What is synthesized: one router, which then counts once for each, or everything. */
export const SCOPES = ['router', 'network'] as const;

export type Scope = (typeof SCOPES)[number];

/** The targets that give a clock period. */
export const TIMED_TARGETS: readonly Target[] = ['asic', 'ice40'];
