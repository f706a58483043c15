// The options of the selections that sense congestion, and what each needs of a network.

import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, integer } from '../options/types.ts';
import type { RouterBasis, Surroundings } from '../router.ts';
import { listed } from '../text.ts';
import { stepsOf } from '../topologies/steps.ts';
import { clusterSide, waitScale } from './learning.ts';
import type { Congestion, Flags } from './settings.ts';

const WITH_FLAGS = 'to congestion-flag, dyad and congestion-wrr';

const THRESHOLD: DefaultedOption<number> = {
  name: 'congestion-threshold',
  summary: 'A buffer that is fuller than this percentage may raise its flag',
  type: integer(0, 99),
  default: 75,
  applies: WITH_FLAGS,
};

const FLAG_RULE: DefaultedOption<Flags['rule']> = {
  name: 'flag-rule',
  summary: 'Such a buffer raises it only while it is filling, or at any such level, as with dyad',
  type: choice(['filling', 'level']),
  default: 'filling',
  applies: WITH_FLAGS,
};

export const FLAG_OPTIONS = [THRESHOLD, FLAG_RULE];

export const MEAN_PACKET: DefaultedOption<number> = {
  name: 'mean-packet',
  summary: "The mean packet's flits, against which a head's wait counts as long",
  type: integer(1, 256),
  default: 3,
};

export function readFlags(options: OptionReader, depth: number, isDyad: boolean): Flags {
  return {
    least: Math.floor((options.read(THRESHOLD) * depth) / 100) + 1,
    rule: options.read(FLAG_RULE, isDyad ? 'level' : FLAG_RULE.default),
  };
}

export interface Setting {
  readonly options: OptionReader;
  readonly router: RouterBasis;
  readonly surroundings: Surroundings;
  /** The error to throw where the selection does not fit. */
  misfit(reason: string, advice: string): Error;
}

/** Reads a selection's own options, and says what it senses. */
export type Sense = (setting: Setting) => Congestion;

const WIDEST_WIRE = 32;

export const neighboursOnPath: Sense = ({ router, surroundings, misfit }) => {
  const { name, control, config } = router.routing;
  const instead = 'Use congestion-flag or buffer-level';
  const steps = stepsOf(surroundings);
  if (!steps) throw misfit("a router cannot tell its neighbours' positions", instead);
  if (control.kind !== 'constant') {
    throw misfit(`it looks ahead, and ${name} routing may change before a head is there`, instead);
  }
  if (config.length > 0 && router.linkStages > 0) {
    const reason = `it must know a neighbour's ${name} routing bits from the first cycle`;
    throw misfit(reason, 'Use links without stages');
  }
  if (config.some(({ width }) => width > WIDEST_WIRE)) {
    throw misfit(`the ${name} routing bits are too many to send to the neighbours`, instead);
  }
  return { steps };
};

function requirePlane({ surroundings: { family, position }, misfit }: Setting): void {
  if (family === 'mesh' && position.length === 2 && position.every(({ radix }) => radix > 1))
    return;
  throw misfit('its table is made for a 2D mesh', 'Use congestion-flag or buffer-level');
}

const MOST_ROWS = 1024;

export const byNode: Sense = (setting) => {
  requirePlane(setting);
  if (setting.surroundings.nodes.length > MOST_ROWS) {
    throw setting.misfit(`its table holds at most ${MOST_ROWS} nodes`, 'Use c-routing');
  }
  return { learning: { rows: 'nodes', lanes: 1 } };
};

export const byCluster: Sense = (setting) => {
  requirePlane(setting);
  const side = clusterSide(setting.router.position);
  return { learning: { rows: 'clusters', clusterSide: side, lanes: 1 } };
};

/** Their dependencies have no cycle, so a head may be kept from its detours for any time. */
const DOUBLE_Y = ['hara', 'mad-y', 'dyxy'];

export const bySector: Sense = (setting) => {
  const { options, router, misfit } = setting;
  requirePlane(setting);
  const reason = 'its table has a column for each channel of a double-Y network';
  if (!DOUBLE_Y.includes(router.routing.name)) {
    throw misfit(reason, `Use --routing ${listed(DOUBLE_Y)}`);
  }
  if (router.classes.vcs !== 2) throw misfit(reason, `Use --vcs ${2 * router.classes.count}`);
  return { learning: { rows: 'sectors', lanes: 2, wait: waitScale(options.read(MEAN_PACKET)) } };
};
