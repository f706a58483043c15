import { ARBITERS, type ArbiterKind } from '../catalog/arbiters.ts';
import { namesOf, optionsOf } from '../catalog/entry.ts';
import { LIMITS } from '../limits.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, integer } from '../options/types.ts';
import type { BlockDefinition, Described } from './block.ts';

/** A kind of arbiter with its settings, at no particular size. */
export interface ArbiterChoice {
  readonly kind: ArbiterKind;
  /** `giprra` and `tree-arbiter`: the inputs of one group. */
  readonly groupSize?: number;
  /** `weighted`: one weight for each input. */
  readonly weights?: readonly number[];
  /** It is a block of its own, so `local-fcfs` stores its queue at every clock edge. */
  readonly standsAlone?: boolean;
}

export interface ArbiterDesign extends Described {
  readonly block: 'arbiter';
  readonly arbiter: ArbiterChoice;
  readonly inputs: number;
  readonly hold: boolean;
}

/** The `--arbiter` of a router, an allocator or a switch, with the options of that kind. */
export function readArbiter(
  options: OptionReader,
  option: DefaultedOption<ArbiterKind>,
): ArbiterChoice {
  return { kind: options.read(option) };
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

export const arbiterBlock: BlockDefinition<ArbiterDesign> = {
  summary: 'an arbiter',
  examples: { '--inputs 8': 'an 8-input round-robin arbiter' },
  options: [KIND, INPUTS, ...optionsOf(ARBITERS)],
  resolve(options) {
    const kind = options.read(KIND);
    const inputs = options.read(INPUTS);
    return {
      block: 'arbiter',
      title: `${inputs}-input ${kind} arbiter`,
      guarantees: [
        'grant is one-hot or zero, and follows req in the same cycle.',
        'Priority moves only at a clock edge with advance high and a grant.',
        'Input 0 is served first after reset, and then the first request after the last winner.',
      ],
      arbiter: { kind, standsAlone: true },
      inputs,
      hold: false,
    };
  },
};
