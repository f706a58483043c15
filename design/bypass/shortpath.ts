// ShortPath's queues; see docs/shortpath.md.
import type { Pipeline } from '../catalog/pipeline-entry.ts';
import { type DefaultedOption, integer, type Option } from '../options/types.ts';
import { counted } from '../text.ts';
import { BYPASS, BYPASSING, cyclesPerHop, freedWire } from './shared.ts';

export interface ShortPathSettings {
  readonly bypasses: boolean;
  /** Entries of each link's VA queue, and so the packets that its input may hold. */
  readonly vaQueue: number;
  readonly saQueue: number;
}

const APPLIES = 'to the shortpath pipeline';

const VA_QUEUE: Option<number> = {
  name: 'va-queue',
  summary: "Packets that a link's input holds (default: --vcs plus 2)",
  type: integer(1, 64),
  applies: APPLIES,
};

const SA_QUEUE: DefaultedOption<number> = {
  name: 'sa-queue',
  summary: 'Flits of an input that may wait for their outputs',
  type: integer(2, 8),
  default: 2,
  applies: APPLIES,
};

const SHARED_PLACES = 2;

/** Issue, switch and link, and then issue and switch downstream. */
const CREDIT_LOOP = 5;

export const SHORTPATH: Pipeline = {
  ...BYPASSING,
  options: [BYPASS, VA_QUEUE, SA_QUEUE],
  allocators: [],
  depth: () => CREDIT_LOOP,
  plan(options, { vcs }) {
    const bypasses = options.read(BYPASS);
    const vaQueue = options.read(VA_QUEUE, vcs + SHARED_PLACES);
    if (vaQueue < vcs) {
      const reason = 'each VC needs a place of its own, or the network could deadlock';
      throw options.refuse(VA_QUEUE, `is too small: ${reason}. Use ${vcs} or more.`);
    }
    const packets = counted(vaQueue, 'packet');
    return {
      family: { shortpath: { bypasses, vaQueue, saQueue: options.read(SA_QUEUE) } },
      cyclesPerHop: cyclesPerHop(bypasses),
      creditLoop: CREDIT_LOOP,
      rate: 'A VC carries one flit per cycle within a packet, given the credits.',
      endpointCredits: 4,
      wires: [freedWire(vcs)],
      guarantees: [
        `A link's input holds ${packets} at most, with a place set aside for each VC. Its freed ` +
          'pin is high for a cycle when one has left.',
      ],
    };
  },
};
