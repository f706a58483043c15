// LBDR and AbTM from their options.
import { ROUTING_NAME } from '../blocks/routing-name.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, flag, integer, type Option } from '../options/types.ts';
import { listed } from '../text.ts';
import type { Topology } from '../topologies/topology.ts';
import { BAN, requireDimensions } from './algorithms/options.ts';
import { abacusRules, BEAD_SETTINGS, type BeadSetting, beadRows, wiresOf } from './beads.ts';
import type { BuiltInAlgorithm, MakeAlgorithm } from './bind.ts';
import type { TurnRules } from './compass.ts';
import type { BeadPolicy } from './control.ts';
import { type LbdrKind, lbdr } from './lbdr.ts';
import { uncoveredPair } from './lbdr-cover.ts';

function banning(...banned: string[]): () => TurnRules {
  return () => (turn) => !banned.includes(turn);
}

function oddEven(): TurnRules {
  return (turn, x) => !(x % 2 === 0 ? ['en', 'es'] : ['nw', 'sw']).includes(turn);
}

export const TURN_MODELS = {
  fitted: (topology) => abacusRules(beadRows('west-first', wiresOf(topology))),
  xy: banning('ne', 'nw', 'se', 'sw'),
  'west-first': banning('nw', 'sw'),
  'north-last': banning('ne', 'nw'),
  'negative-first': banning('es', 'nw'),
  'odd-even': oddEven,
} as const satisfies Record<string, (topology: Topology) => TurnRules>;

type TurnModel = keyof typeof TURN_MODELS;

const TURN_MODEL_NAMES = Object.keys(TURN_MODELS) as TurnModel[];

const TURN_MODEL: DefaultedOption<TurnModel> = {
  name: 'turns',
  summary: "The turn model for LBDR's bits; fitted is west-first, bent round missing corners",
  type: choice(TURN_MODEL_NAMES),
  default: 'fitted',
  applies: 'to lbdr or lbdr-e, in place of --ban',
};

export const LOADABLE: DefaultedOption<boolean> = {
  name: 'loadable',
  summary: 'Keep the routing bits in registers, with ports that load them at run time',
  type: flag,
  default: false,
  applies: 'to a network with lbdr, lbdr-e or faultolerer routing',
};

const BEAD_START: DefaultedOption<BeadSetting> = {
  name: 'beads',
  summary: 'Where the beads are after reset',
  type: choice(BEAD_SETTINGS),
  default: 'odd-even',
};

const WITH_POLICY = 'to a network with abtm-arm-wrestling or abtm-tug-war routing';

const BEAD_PERIOD: DefaultedOption<number> = {
  name: 'bead-period',
  summary: 'Cycles for which demand is counted before a bead may move',
  type: integer(2, 65536),
  default: 128,
  applies: WITH_POLICY,
};

const BEAD_THRESHOLD: DefaultedOption<number> = {
  name: 'bead-threshold',
  summary: 'Packets by which a pull must exceed the resistance to move a bead',
  type: integer(0, 254),
  default: 2,
  applies: WITH_POLICY,
};

export const LBDR_OPTIONS: readonly Option[] = [TURN_MODEL, BAN, LOADABLE];
export const ABTM_OPTIONS: readonly Option[] = [BEAD_START];
export const ABTM_POLICY_OPTIONS: readonly Option[] = [BEAD_START, BEAD_PERIOD, BEAD_THRESHOLD];

function refuseShape(topology: Topology, options: OptionReader, pair: string): Error {
  const problem = `cannot cover this shape: it has no way from ${pair}`;
  const remedy = 'Leave out only corners, or use --routing up-down';
  return options.refuse(ROUTING_NAME, `${problem} in the ${topology.description}. ${remedy}.`);
}

export function readLbdr(kind: LbdrKind): MakeAlgorithm {
  return (topology, options, inNetwork) => {
    requireDimensions(2, topology, options);
    const under = (model: TurnModel): BuiltInAlgorithm =>
      lbdr(kind, topology, TURN_MODELS[model](topology));
    const banned = options.has(BAN) && options.read(BAN).map((turn) => turn.toLowerCase());
    const algorithm = banned
      ? lbdr(kind, topology, banning(...banned)())
      : under(options.read(TURN_MODEL));
    const pair = uncoveredPair(algorithm, topology);
    if (pair) {
      const covering = TURN_MODEL_NAMES.filter((model) => !uncoveredPair(under(model), topology));
      if (covering.length === 0) throw refuseShape(topology, options, pair);
      const problem = `leaves no way from ${pair}. Try --turns ${listed(covering)}.`;
      throw options.refuse(banned ? BAN : TURN_MODEL, problem);
    }
    const loaded = inNetwork && options.read(LOADABLE);
    return { ...algorithm, control: { kind: loaded ? 'loaded' : 'constant' } };
  };
}

function readPolicy(kind: BeadPolicy['kind'], options: OptionReader): BeadPolicy {
  if (kind === 'commanded') return { kind };
  return { kind, period: options.read(BEAD_PERIOD), threshold: options.read(BEAD_THRESHOLD) };
}

export function readAbtm(name: string, policy: BeadPolicy['kind']): MakeAlgorithm {
  return (topology, options, inNetwork) => {
    requireDimensions(2, topology, options);
    const wires = wiresOf(topology);
    const start = beadRows(options.read(BEAD_START), wires);
    const fixed = { ...lbdr('lbdr', topology, abacusRules(start)), name };
    const pair = uncoveredPair(fixed, topology);
    if (pair) throw refuseShape(topology, options, pair);
    if (!inNetwork) return fixed;
    return {
      ...fixed,
      control: { kind: 'beads', start, wires, policy: readPolicy(policy, options) },
    };
  };
}
