// The router of docs/anoc.md. An allocator's request register holds still for a whole step, so its
// grant and accept registers need no enable: they are right by phase 3.
import { ON_SLOTS, PHASES } from '../../../design/lanes/anoc.ts';
import { indices } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  HIGH,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { registerSlots } from '../../buffers/slots.ts';
import { level } from '../../parts/level.ts';
import { choose } from '../../parts/one-hot.ts';
import type { PortOutputs, RouterInputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { type Lane, lanesOfPort } from './lane.ts';
import { creditedVcs, driveOutput, gather, grantVcs, releasedVcs, type Sender } from './outputs.ts';

/** The first and the last phase of a step. */
interface Step {
  readonly begins: Signal;
  readonly ends: Signal;
}

function heldForStep(name: string, value: Signal, { begins }: Step): Signal {
  const held = register(name, value.width, { reset: 0 });
  held.next(value, begins);
  return held;
}

/** RT: by channel, the VCs of the head that was routed in the previous step, while it has none. */
function routed(lane: Lane, step: Step): Signal {
  const isHead = and(lane.valid, not(lane.holds));
  const found = heldForStep(`${lane.name}_routed_to`, when(isHead, lane.offered()), step);
  return when(isHead, found);
}

function allocateVcs(router: RouterSpec, lanes: readonly Lane[], step: Step): void {
  const taken = gather(router, lanes, 'taken', (lane) => lane.won);
  const released = releasedVcs(router, lanes);
  const idle = router.ports.map(({ name, outputVcs }, output) => {
    const busy = register(`${name}_busy`, outputVcs, { reset: 0 });
    busy.next(and(or(busy, taken[output]), not(released[output])));
    return not(busy);
  });
  const requests = lanes.map((lane) =>
    heldForStep(`${lane.name}_vc_request`, and(routed(lane, step), lane.narrow(idle)), step),
  );
  const grants = grantVcs(router, lanes, requests, ({ output, vc }) => bit(taken[output], vc));
  lanes.forEach(({ name, won, comesToHold }, index) => {
    const request = delayed(`${name}_vc_grant`, grants[index], { reset: 0 });
    const pick = arbitrate(`${name}_accepter`, router.allocator.arbiter, {
      request,
      advance: step.ends,
    });
    won.drive(when(step.ends, delayed(`${name}_vc_accept`, pick, { reset: 0 })));
    comesToHold.drive(anyBit(won));
  });
}

/** Gives each input's way into the crossbar. */
function allocateSwitch(
  router: RouterSpec,
  inputs: readonly (readonly Lane[])[],
  pins: RouterInputs,
  step: Step,
): Sender[] {
  const { ports, allocator } = router;
  const lanes = inputs.flat();
  const sends = gather(router, lanes, 'send', ({ pop, target }) => when(pop, target));
  const room = ports.map((port, output) => {
    const { credit } = pins.ports[output];
    return port.role === 'link' ? credit : creditedVcs(port, credit, sends[output]);
  });
  const requests = lanes.map((lane) =>
    heldForStep(
      `${lane.name}_switch_request`,
      and(lane.valid, lane.holds, lane.aimsAt(room)),
      step,
    ),
  );
  const asked = gather(router, lanes, 'asked', (lane, index) => when(requests[index], lane.target));
  const grants = ports.map(({ name }, output) => {
    const arbiter = { request: asked[output], advance: anyBit(sends[output]) };
    const pick = arbitrate(`${name}_granter`, allocator.arbiter, arbiter);
    return delayed(`${name}_switch_grant`, pick, { reset: 0 });
  });
  return inputs.map((own, input) => {
    const { name } = ports[input];
    const granted = own.map((lane) => and(requests[lanes.indexOf(lane)], lane.aimsAt(grants)));
    const request = named(`${name}_granted`, concat(granted));
    const pick = arbitrate(`${name}_accepter`, allocator.arbiter, { request, advance: step.ends });
    const accept = delayed(`${name}_switch_accept`, pick, { reset: 0 });
    for (const [vc, { pop }] of own.entries()) pop.drive(and(step.ends, bit(accept, vc)));
    const flits = own.map((lane) => lane.flit);
    const flit = named(`${name}_offered_flit`, choose(accept, flits));
    return {
      flit,
      sends: gather(router, own, `from_${name}`, ({ pop, target }) => when(pop, target)),
    };
  });
}

/** What an input tells its sender: `on` at a link, and credits at an endpoint. */
function answer(router: RouterSpec, input: number, pushes: Signal, lanes: readonly Lane[]): Signal {
  const { name, role } = router.ports[input];
  if (role === 'endpoint') {
    return delayed(`${name}_popped`, concat(lanes.map((lane) => lane.pop)), { reset: 0 });
  }
  const isOn = (lane: Lane, vc: number): Signal => {
    const flits = level(`${lane.name}_flits`, {
      capacity: router.depth,
      start: 'empty',
      up: bit(pushes, vc),
      down: lane.pop,
      note: 'flits in the FIFO',
    });
    return not(flits.atLeast(router.depth - ON_SLOTS + 1));
  };
  return concat(lanes.map(isOn));
}

export function anoc(site: Site): PortOutputs[] {
  const { router, pins } = site;
  const phase = registerSlots(PHASES).pointer('phase', HIGH).now;
  const step = { begins: bit(phase, 0), ends: bit(phase, PHASES - 1) };
  const ports = indices(router.ports.length);
  const inputs = ports.map((input) => lanesOfPort(site, input));
  allocateVcs(router, inputs.flat(), step);
  const senders = allocateSwitch(router, inputs, pins, step);
  return ports.map((port) => ({
    ...driveOutput(router, port, senders),
    credit: answer(router, port, pins.ports[port].valid, inputs[port]),
  }));
}
