import { ALLOCATORS } from '../catalog/allocators.ts';
import { ARBITERS, WEIGHTS } from '../catalog/arbiters.ts';
import { namesOf, optionsOf } from '../catalog/entry.ts';
import { REGULATORS } from '../catalog/regulators.ts';
import { SWITCHES, type SwitchKind, type SwitchParts } from '../catalog/switches.ts';
import { LIMITS } from '../limits.ts';
import { indexWidth } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, integer, type Option } from '../options/types.ts';
import { counted } from '../text.ts';
import { arbiterCaveats } from './arbiter.ts';
import type { BlockDefinition, Described } from './block.ts';
import { VCS, WIDTH } from './router-options.ts';

/** The shallowest queue that passes a beat in every cycle. Every output's queue is this deep. */
export const FULL_RATE_DEPTH = 2;

/** The default depth of the queues that an input keeps for each output. */
const BY_OUTPUT_DEPTH = 8;

export interface SwitchDesign extends Described, SwitchParts {
  readonly block: 'switch';
  readonly kind: SwitchKind;
  readonly inputs: number;
  readonly outputs: number;
  readonly dataWidth: number;
  /** Bits of `tdest` and `tid`. */
  readonly addressWidth: number;
  /** Beats in each of an input's queues. */
  readonly depth: number;
}

const KIND: DefaultedOption<SwitchKind> = {
  name: 'kind',
  summary: 'The switch; see `nocgen list switch`',
  type: choice(namesOf(SWITCHES)),
  default: 'crossbar',
};

const PORTS: DefaultedOption<number> = {
  name: 'ports',
  summary: 'Inputs and outputs; a merge has one output, and a split one input',
  type: integer(2, LIMITS.ports),
  default: 5,
};

const DEPTH: Option<number> = {
  name: 'depth',
  summary:
    `Beats in each input queue (default ${FULL_RATE_DEPTH}, ` +
    `or ${BY_OUTPUT_DEPTH} where there is one for each output)`,
  type: integer(1, LIMITS.depth),
};

const BEAT_WIDTH: DefaultedOption<number> = { ...WIDTH, summary: 'Payload bits in a beat' };

/** Known so that it can be refused with the reason. */
const NO_VCS: Option<number> = {
  name: VCS.name,
  summary: 'Refused, as a switch has no virtual channels',
  type: VCS.type,
  applies:
    "to a design with virtual channels, and a switch's streams have none. " +
    'For a queue to each output, use --kind voq-crossbar; for VCs, nocgen router',
};

const FRAMES = [
  'A frame has any length and may pause midway. A sink may stall for any time.',
  'It arrives once, whole and never interleaved with another, in order for each input and output.',
  'No output depends on an input in the same cycle.',
];

const ADDRESSING =
  "The tdest of a frame's first beat counts. A frame for an output that does not exist is " +
  'swallowed, and bad_dest is high for one cycle.';

/** A slot is free again `loop` cycles after it was filled. */
function timing(latency: number, depth: number, loop: number): string {
  const rate =
    depth >= loop
      ? 'a beat in every cycle'
      : `${counted(depth, 'beat')} in ${loop} cycles; a depth of ${loop} gives full rate`;
  const offer = `An idle switch offers a beat within ${counted(latency, 'cycle')} of accepting it.`;
  return `${offer} An input's queue can pass ${rate}.`;
}

function resolve(options: OptionReader): SwitchDesign {
  const kind = options.read(KIND);
  const ports = options.read(PORTS);
  const { single, queuesByOutput, configure } = SWITCHES[kind];
  const inputs = single === 'input' ? 1 : ports;
  const outputs = single === 'output' ? 1 : ports;
  const dataWidth = options.read(BEAT_WIDTH);
  const depth = options.read(DEPTH, queuesByOutput ? BY_OUTPUT_DEPTH : FULL_RATE_DEPTH);
  const { latency, service, ...parts } = configure(options, ports);
  const arbiter = parts.arbiter ?? { kind: 'round-robin' };
  return {
    block: 'switch',
    title: `${inputs}-to-${outputs} AXI4-Stream ${kind} with ${counted(dataWidth, 'payload bit')}`,
    guarantees: [
      ...FRAMES,
      ...(outputs > 1 ? [ADDRESSING] : []),
      ...service,
      ...arbiterCaveats(parts.scheduler ?? { arbiter }),
      timing(latency, depth, parts.regulator ? FULL_RATE_DEPTH + 1 : FULL_RATE_DEPTH),
    ],
    kind,
    inputs,
    outputs,
    dataWidth,
    addressWidth: indexWidth(ports),
    depth,
    arbiter,
    lanes: 1,
    ...parts,
  };
}

export const switchBlock: BlockDefinition<SwitchDesign> = {
  summary: 'an AXI4-Stream switch',
  examples: {
    '--ports 4': 'a 4x4 crossbar',
    '--kind merge --ports 3 --width 64': 'a merge of three 64-bit streams',
  },
  options: [
    KIND,
    PORTS,
    BEAT_WIDTH,
    DEPTH,
    NO_VCS,
    ...optionsOf(SWITCHES),
    ...optionsOf(REGULATORS),
    ...optionsOf(ARBITERS).filter(({ name }) => name !== WEIGHTS.name),
    ...optionsOf(ALLOCATORS),
  ],
  resolve,
};
