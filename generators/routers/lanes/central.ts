// The router of docs/central-buffers.md: how a lane comes by an output VC, and the second crossbar.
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
  ones,
  or,
  register,
  type Signal,
  when,
  wire,
  zeros,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import type { Beats } from '../../routing/selections.ts';
import { chooseHop, portOrder } from '../hop-choice.ts';
import { type PortOutputs, wireOf } from '../pins.ts';
import type { Site } from '../site.ts';
import { centralPool } from './central-pool.ts';
import { type Lane, lanesOfPort } from './lane.ts';
import { creditedVcs, driveOutput, gather, grantVcs, releasedVcs } from './outputs.ts';

/** By channel: the one free VC that a waiting head picks. */
function pickOf(router: RouterSpec, lane: Lane, usable: Signal, beats: Beats): Signal {
  const { name, inputs: input, route } = lane;
  const chooser = { name, router, input, route, beats };
  const { chosen, vc } = chooseHop(chooser, lane.widen(named(`${name}_usable`, usable)));
  return named(`${name}_pick`, lane.narrow(chosen.map((isChosen) => when(isChosen, vc))));
}

/** Gives, for each output, the VCs that heads win. */
function claimVcs({ router, pins }: Site, lanes: readonly Lane[], beats: Beats): Signal[] {
  const { ports } = router;
  const heard = (name: string): Signal[] =>
    ports.map(({ role, outputVcs }, port) =>
      role === 'link' ? wireOf(pins.ports[port], name) : zeros(outputVcs),
    );
  const [accepts, refusals, taken] = ['accept', 'refuse', 'taken'].map(heard);
  const atEndpoints = ports.map(({ role, outputVcs }) =>
    role === 'link' ? zeros(outputVcs) : ones(outputVcs),
  );

  const won = gather(router, lanes, 'won', (lane) => lane.won);
  const released = releasedVcs(router, lanes);
  const free = ports.map(({ name, outputVcs }, output) => {
    const busy = register(`${name}_busy`, outputVcs, { reset: 0 });
    busy.next(or(won[output], and(busy, not(or(released[output], refusals[output])))));
    return named(`${name}_free`, not(or(busy, taken[output])));
  });

  const claiming = lanes.map(({ name }) => register(`${name}_claiming`, 1, { reset: 0 }));
  const picks = lanes.map((lane, index) => {
    const waits = and(lane.valid, not(lane.holds), not(claiming[index]));
    return pickOf(router, lane, when(waits, and(lane.offered(), lane.narrow(free))), beats);
  });
  // A claimant goes on asking, alone, so that the arbiter can move past it when it is accepted.
  const requests = lanes.map(({ target }, index) =>
    or(picks[index], when(claiming[index], target)),
  );
  const grants = grantVcs(router, lanes, requests, ({ output, vc }) =>
    ports[output].role === 'link' ? bit(accepts[output], vc) : HIGH,
  );
  lanes.forEach((lane, index) => {
    lane.won.drive(and(grants[index], picks[index]));
    const ejects = named(`${lane.name}_ejects`, anyBit(and(lane.won, lane.narrow(atEndpoints))));
    const accepted = named(`${lane.name}_accepted`, and(claiming[index], lane.aimsAt(accepts)));
    const stillClaiming = and(claiming[index], not(accepted), not(lane.aimsAt(refusals)));
    claiming[index].next(or(and(anyBit(lane.won), not(ejects)), stillClaiming));
    lane.comesToHold.drive(or(ejects, accepted));
  });
  return won;
}

function allocateSwitch({ router, pins }: Site, lanes: readonly Lane[]): void {
  const isReady = ({ valid, holds }: Lane): Signal => and(valid, holds);
  const ready = gather(router, lanes, 'ready', (lane) => when(isReady(lane), lane.target));
  const sends = router.ports.map((port, output) => {
    const send = wire(`${port.name}_send`, port.outputVcs);
    const request = and(ready[output], creditedVcs(port, pins.ports[output].credit, send));
    send.drive(
      arbitrate(`${port.name}_arbiter`, router.allocator.arbiter, { request, advance: HIGH }),
    );
    return send;
  });
  for (const lane of lanes) lane.pop.drive(and(isReady(lane), lane.aimsAt(sends)));
}

export function centralBuffer(site: Site): PortOutputs[] {
  const { router } = site;
  const ports = indices(router.ports.length);
  const own = ports.map((port) =>
    router.ports[port].role === 'endpoint' ? lanesOfPort(site, port) : [],
  );
  const pool = centralPool(site);
  const lanes = [...own.flat(), ...pool.lanes];

  allocateSwitch(site, lanes);
  const senders = lanes.map((lane) => ({
    flit: lane.flit,
    sends: lane.widen(named(`${lane.name}_sends`, when(lane.pop, lane.target))),
  }));
  const outputs = ports.map((port) => driveOutput(router, port, senders));
  const valids = outputs.map(({ valid }) => valid);
  const won = claimVcs(site, lanes, portOrder(site, valids, { isBunched: true }));

  return router.ports.map(({ name }, port) => {
    const answer = pool.answers.get(port);
    if (!answer) {
      const pops = concat(own[port].map((lane) => lane.pop));
      return { ...outputs[port], credit: delayed(`${name}_popped`, pops, { reset: 0 }) };
    }
    const claim = delayed(`${name}_claimed`, won[port], { reset: 0 });
    return { ...outputs[port], credit: answer.credit, wires: { ...answer.wires, claim } };
  });
}
