// The default router. A flit is allocated in one cycle. In the next it is read from its buffer and
// crosses the switch and the link, so the wide data path never waits for the allocator.

import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  LOW,
  named,
  type Signal,
  split,
  zeros,
} from '../../hdl/index.ts';
import { allocate } from '../allocators/allocator.ts';
import { listen } from '../congestion/index.ts';
import { choose } from '../parts/one-hot.ts';
import { placeBids } from './bids.ts';
import { inputPort } from './input-port.ts';
import { placeOutput } from './output-port.ts';
import type { PortOutputs } from './pins.ts';
import type { Site } from './site.ts';

export function twoStage(site: Site): PortOutputs[] {
  const { router, pins, control } = site;
  const ports = indices(router.ports.length);
  const listener = listen(site);
  const inputs = ports.map((port) => inputPort(site, port, listener));
  const outputs = ports.map((port) => placeOutput(router, port, pins.ports[port].credit));

  const rules = { favoursThrough: true, namesEndpointVc: false, listener };
  const { bidders, bids } = placeBids(site, inputs, outputs, rules);
  const lasts = inputs.map(({ fronts }) => concat(fronts.map((front) => front.last)));

  const { grants, choices, selects } = allocate(
    router.allocator,
    ports.map((port) => ({
      requests: bids[port].map((bid) => bid.request),
      last: lasts[port],
      level: listener.levels?.[port],
    })),
  );
  for (const port of ports) {
    const { pop, popLast, popState } = inputs[port];
    pop.drive(grants[port]);
    popLast.drive(anyBit(and(choices[port], lasts[port])));
    if (!popState) continue;
    const states = bids[port].map((bid) => bid.state ?? zeros(popState.width));
    popState.drive(choose(choices[port], states));
  }
  const offeredVcs = router.ports.map(({ name }, port) => {
    const outputVcs = bids[port].map((bid) => bid.outputVc);
    return named(`${name}_offered_vc`, choose(choices[port], outputVcs));
  });

  // An endpoint port has one VC for each class, so there the input VC decides.
  const classOf = (input: number): Signal =>
    concat(split(choices[input], router.classes.vcs).map(anyBit));
  const endpointVc = (select: Signal, port: number): Signal =>
    router.classes.count === 1
      ? anyBit(select)
      : choose(select, router.allocator.sources[port].map(classOf));

  const crossbars: Signal[] = [];
  const sent = router.ports.map(({ name, role }, port) => {
    const { send, last, valid } = outputs[port];
    const through = (select: Signal, signalOf: (input: number) => Signal): Signal =>
      choose(select, router.allocator.sources[port].map(signalOf));
    const select = selects[port];
    send.drive(
      role === 'link' ? through(select, (input) => offeredVcs[input]) : endpointVc(select, port),
    );

    const crossbar = delayed(`${name}_crossbar`, select, { reset: 0, note: 'one-hot by source' });
    crossbars.push(crossbar);
    last.drive(through(crossbar, (input) => inputs[input].poppedLast));
    const body = through(crossbar, (input) => inputs[input].body);
    return { valid, flit: concat([body, last]), credit: inputs[port].popped };
  });
  const crosses = (input: number, output: number): Signal => {
    const source = router.allocator.sources[output].indexOf(input);
    return source < 0 ? LOW : bit(crossbars[output], source);
  };
  control.finish?.((input, output) => and(crosses(input, output), inputs[input].poppedLast));
  const wiresAt = listener.speak({
    inputs: inputs.map(({ popped, leaving }, input) => {
      const exits = ports.map((output) => crosses(input, output));
      return { heads: bidders[input], popped, leaving, exits };
    }),
    outputs,
  });
  return sent.map((signals, port) =>
    router.ports[port].role === 'link' ? { ...signals, wires: wiresAt(port) } : signals,
  );
}
