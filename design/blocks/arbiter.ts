import type { AllocatorChoice } from '../allocator.ts';
import { ARBITERS, type ArbiterKind, type ArbiterSettings, WEIGHTS } from '../catalog/arbiters.ts';
import { namesOf, optionsOf } from '../catalog/entry.ts';
import { LIMITS } from '../limits.ts';
import { indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, flag, integer } from '../options/types.ts';
import { counted, listed } from '../text.ts';
import type { BlockDefinition, Described } from './block.ts';

/** A kind of arbiter with its settings. Only one with weights is tied to a size. */
export interface ArbiterChoice extends ArbiterSettings {
  readonly kind: ArbiterKind;
  /** It is a block of its own, so `local-fcfs` stores its queue at every clock edge. */
  readonly standsAlone?: boolean;
}

export interface ArbiterSpec {
  readonly arbiter: ArbiterChoice;
  readonly inputs: number;
  readonly hold: boolean;
}

export interface ArbiterDesign extends Described, ArbiterSpec {
  readonly block: 'arbiter';
}

const KIND: DefaultedOption<ArbiterKind> = {
  name: 'kind',
  summary: 'The arbiter; see `nocgen list arbiter`',
  type: choice(namesOf(ARBITERS)),
  default: 'round-robin',
};

const INPUTS: DefaultedOption<number> = {
  name: 'inputs',
  summary: 'Requesters',
  type: integer(1, LIMITS.arbiterInputs),
  default: 4,
};

const HOLDERS = namesOf(ARBITERS).filter((kind) => ARBITERS[kind].alwaysHolds);

const HOLD: DefaultedOption<boolean> = {
  name: 'hold',
  summary: 'Keep a grant until advance, for as long as its winner requests',
  type: flag,
  default: false,
  applies: `to a kind that does not hold its grants already, as ${listed(HOLDERS, 'and')} do`,
};

/** The `--arbiter` of a router, an allocator or a switch, with the options of that kind. */
export function readArbiter(
  options: OptionReader,
  option: DefaultedOption<ArbiterKind>,
): ArbiterChoice {
  const kind = options.read(option);
  const { standsAloneBecause, settings } = ARBITERS[kind];
  if (standsAloneBecause === undefined) return { kind, ...settings?.(options) };
  const fitting = namesOf(ARBITERS).filter((name) => !ARBITERS[name].standsAloneBecause);
  const problem = `cannot be part of this design: ${standsAloneBecause}.`;
  throw options.refuse(option, `${problem} Use ${listed(fitting)}.`);
}

function readSized(options: OptionReader): Omit<ArbiterSpec, 'hold'> {
  const kind = options.read(KIND);
  const entry = ARBITERS[kind];
  const arbiter = { kind, ...entry.settings?.(options), standsAlone: true };
  if (!entry.options?.includes(WEIGHTS)) return { arbiter, inputs: options.read(INPUTS) };

  const given = arbiter.weights?.length;
  if (given !== undefined && given > LIMITS.arbiterInputs) {
    throw options.refuse(WEIGHTS, `is too long: the most inputs is ${LIMITS.arbiterInputs}.`);
  }
  const inputs = options.read(INPUTS, given ?? INPUTS.default);
  const equalWeights = indices(inputs).map(() => 1);
  const weights = options.read(WEIGHTS, equalWeights);
  if (weights.length !== inputs) {
    const problem = `has ${counted(weights.length, 'weight')} for ${counted(inputs, 'input')}`;
    throw options.refuse(WEIGHTS, `${problem}. Give one for each, or leave out --inputs.`);
  }
  return { arbiter: { ...arbiter, weights }, inputs };
}

/** The most grants served to others while one request stays up; none if it can starve. */
export function longestWait({ arbiter, inputs, hold }: ArbiterSpec): number | undefined {
  if (inputs === 1) return 0;
  const entry = ARBITERS[arbiter.kind];
  const wait = entry.longestWait?.(inputs, arbiter);
  if (wait === undefined) return undefined;
  return hold && entry.heldGrantDelays ? wait + 1 : wait;
}

/** What a design that is built on these arbiters must add to its guarantees. */
export function arbiterCaveats({
  arbiter,
  outputArbiter,
}: Pick<AllocatorChoice, 'arbiter' | 'outputArbiter'>): string[] {
  const kind = outputArbiter ?? arbiter.kind;
  if (ARBITERS[kind].longestWait) return [];
  return [`With ${kind} arbiters, steady traffic on one port can starve another.`];
}

function guarantees(spec: ArbiterSpec): string[] {
  const { order, isRegistered, alwaysHolds } = ARBITERS[spec.arbiter.kind];
  const wait = longestWait(spec);
  return [
    isRegistered
      ? "grant is one-hot or zero, and comes from a register: it answers the last cycle's req."
      : 'grant is one-hot or zero, and follows req in the same cycle.',
    'Whenever there is a request, one is granted.',
    alwaysHolds
      ? 'A winner is served at a clock edge with advance high.'
      : 'Priority moves only at a clock edge with advance high and a grant.',
    order,
    spec.hold || alwaysHolds
      ? 'A grant stays until advance, for as long as its winner requests.'
      : 'Until advance, a new request of higher priority takes the grant.',
    wait === undefined
      ? 'A request can wait for ever.'
      : `A request that stays up waits for at most ${counted(wait, 'grant')} to others.`,
  ];
}

export const arbiterBlock: BlockDefinition<ArbiterDesign> = {
  summary: 'an arbiter',
  examples: {
    '--inputs 8': 'an 8-input round-robin arbiter',
    '--kind weighted --weights 1,2,4 --hold': 'a weighted arbiter that holds its grants',
  },
  options: [KIND, INPUTS, HOLD, ...optionsOf(ARBITERS)],
  resolve(options) {
    const sized = readSized(options);
    const spec = { ...sized, hold: !HOLDERS.includes(sized.arbiter.kind) && options.read(HOLD) };
    return {
      block: 'arbiter',
      title: `${spec.inputs}-input ${spec.arbiter.kind} arbiter`,
      guarantees: guarantees(spec),
      ...spec,
    };
  },
};
