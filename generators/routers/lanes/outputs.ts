// The output side of a router of lanes: who gets each VC, and what is known of it.
import { indices } from '../../../design/numbers.ts';
import type { RouterPort, RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  LOW,
  named,
  or,
  type Signal,
  when,
  zeros,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { creditCounts } from '../../parts/credits.ts';
import type { PortOutputs } from '../pins.ts';
import type { Channel, Lane } from './lane.ts';

/** For each output, the VCs that any lane names. `byLane` gives a signal by channel. */
export function gather(
  { ports }: RouterSpec,
  lanes: readonly Lane[],
  what: string,
  byLane: (lane: Lane, index: number) => Signal,
): Signal[] {
  const masks = lanes.map((lane, index) => lane.widen(byLane(lane, index)));
  return ports.map(({ name, outputVcs }, output) =>
    named(`${name}_${what}`, or(zeros(outputVcs), ...masks.map((mask) => mask[output]))),
  );
}

/** An arbiter for each output VC, over the lanes that can ask for it. Both lists are by channel. */
export function grantVcs(
  router: RouterSpec,
  lanes: readonly Lane[],
  requests: readonly Signal[],
  advances: (channel: Channel) => Signal,
): Signal[] {
  const grants = lanes.map(({ channels }) => channels.map((): Signal => LOW));
  router.ports.forEach(({ name, outputVcs }, output) => {
    for (const vc of indices(outputVcs)) {
      const places = lanes.map((lane) => lane.placeOf({ output, vc }));
      const askers = indices(lanes.length).filter((lane) => places[lane] >= 0);
      if (askers.length === 0) continue;
      const grant = arbitrate(`${name}_vc${vc}_arbiter`, router.allocator.arbiter, {
        request: concat(askers.map((lane) => bit(requests[lane], places[lane]))),
        advance: advances({ output, vc }),
      });
      for (const [line, lane] of askers.entries()) grants[lane][places[lane]] = bit(grant, line);
    }
  });
  return grants.map((byChannel) => concat(byChannel));
}

/** The VCs that began the cycle with a credit. */
export function creditedVcs(port: RouterPort, credit: Signal, send: Signal): Signal {
  const counters = creditCounts(`${port.name}_`, { slots: port.credits, credit, spent: send });
  return named(`${port.name}_has_credit`, concat(counters.map(({ now }) => now.nonZero)));
}

/** For each output, the VCs whose packet ends in this cycle. */
export function releasedVcs(router: RouterSpec, lanes: readonly Lane[]): Signal[] {
  return gather(router, lanes, 'released', ({ pop, last, target }) => when(and(pop, last), target));
}

/** A way into the crossbar: its flit, and for each output the VC on which that is sent, if it is. */
export interface Sender {
  readonly flit: Signal;
  readonly sends: readonly Signal[];
}

/** One output of the crossbar, and its register. */
export function driveOutput(
  { ports, flit }: RouterSpec,
  output: number,
  senders: readonly Sender[],
): Pick<PortOutputs, 'valid' | 'flit'> {
  const { name, outputVcs } = ports[output];
  const send = or(zeros(outputVcs), ...senders.map(({ sends }) => sends[output]));
  const flits = senders.map((sender) => when(anyBit(sender.sends[output]), sender.flit));
  return {
    valid: delayed(`${name}_sent_vc`, send, { reset: 0 }),
    flit: delayed(`${name}_sent_flit`, or(zeros(flit.width), ...flits), { reset: 0 }),
  };
}
