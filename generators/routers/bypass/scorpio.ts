// Scorpio's router in outline. An input nominates a VC in one cycle, an output grants it in the
// next, and then its flit is switched. The grant runs ahead to the next router as a bundle.
import { familyOf, type RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  HIGH,
  instance,
  LOW,
  mux,
  named,
  not,
  or,
  type Register,
  register,
  type Signal,
  slice,
  split,
  when,
  wire,
} from '../../../hdl/index.ts';
import { byInput, pickInputs } from '../../allocators/grid.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { inputBuffer } from '../../buffers/input-buffer.ts';
import { passThroughLevel } from '../../parts/level.ts';
import { choose } from '../../parts/one-hot.ts';
import type { Bid } from '../input-vc.ts';
import { placeOutput } from '../output-port.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { receiveBundled, sendBundled } from './bundle-link.ts';
import {
  bidsOf,
  bypassPaths,
  type Contender,
  commitTo,
  contender,
  noPaths,
  requestOf,
} from './contenders.ts';

interface Input extends Contender {
  /** One-hot by VC, or zero. */
  readonly nominee: Register;
  /** What is kept of the nominee's header or, if there is none, of the arriving flit's. */
  readonly kept: Signal;
  /** That of the flit that was committed in the previous cycle. */
  readonly payload: Signal;
}

/** A flit that bypasses is pushed and popped at once, so its slot is the register before the switch. */
function placeInput(site: Site, index: number): Input {
  const { router } = site;
  const { name } = router.ports[index];
  const arrival = receiveBundled(site, index);
  const routeWidth = arrival.control.width;
  const control = concat([arrival.control, arrival.kept]);
  const pop = wire(`${name}_pop`, router.vcs);
  const sizes = { controlWidth: control.width, dataWidth: arrival.payload.width };
  const buffer = instance(`${name}_buffer`, inputBuffer({ ...router, ...sizes }), {
    push: arrival.valid,
    control,
    data: arrival.payload,
    pop,
  });
  const fronts = split(buffer.output('front_control'), control.width);
  const input = contender(router, index, arrival, {
    stored: buffer.output('front_valid'),
    controls: fronts.map((front) => slice(front, 0, routeWidth)),
  });
  pop.drive(input.commit);

  const nominee = register(`${name}_nominee`, router.vcs, { reset: 0, note: 'one-hot or zero' });
  const headers = fronts.map((front) => slice(front, routeWidth, arrival.kept.width));
  const kept = named(
    `${name}_header`,
    mux(anyBit(nominee), choose(nominee, headers), arrival.kept),
  );
  return { ...input, nominee, kept, payload: buffer.output('popped_data') };
}

function hasTwoFlits({ depth }: RouterSpec, { name, arrival, commit }: Input, vc: number): Signal {
  if (depth === 1) return LOW;
  return passThroughLevel(`${name}_vc${vc}_flits`, {
    capacity: depth,
    start: 'empty',
    up: bit(arrival.valid, vc),
    down: bit(commit, vc),
    note: 'flits in the FIFO',
  }).atLeast(2);
}

/** The present flit's request stands for that of the one behind it, which may then be killed. */
function nominate(router: RouterSpec, input: Input, bids: readonly Bid[], lost: Signal): void {
  const { name, nominee, stored } = input;
  const asking = concat(bids.map(({ request }) => anyBit(request)));
  const hasTwo = concat(bids.map((_, vc) => hasTwoFlits(router, input, vc)));
  const request = named(`${name}_eligible`, and(asking, stored, or(not(nominee), hasTwo)));
  const advance = not(lost);
  nominee.next(arbitrate(`${name}_sa1`, router.allocator.arbiter, { request, advance }), advance);
}

export function scorpio(site: Site): PortOutputs[] {
  const { router, pins } = site;
  const inputs = router.ports.map((_, port) => placeInput(site, port));
  const outputs = pins.ports.map(({ credit }, port) => placeOutput(router, port, credit));
  const bids = bidsOf(site, inputs, outputs);

  const nominated = inputs.map(({ name, nominee }, input) =>
    named(`${name}_bid`, requestOf(nominee, bids[input])),
  );
  const picks = pickInputs(router.allocator, (output, own) =>
    arbitrate(`${router.ports[output].name}_sa2`, router.allocator.arbiter, {
      request: own(nominated),
      advance: HIGH,
    }),
  );
  const granted = byInput('granted', picks);
  const clear = {
    inputs: inputs.map(({ nominee }) => not(anyBit(nominee))),
    outputs: named('clear_outputs', not(or(...nominated))),
  };
  const { bypasses } = familyOf(router, 'scorpio');
  const bypassing = bypasses ? bypassPaths(router, inputs, bids, clear) : noPaths(router);

  inputs.forEach((input, index) => {
    const { name, nominee, arrival, commit } = input;
    const wins = named(`${name}_wins`, anyBit(granted[index]));
    commit.drive(or(when(wins, nominee), when(anyBit(bypassing[index]), arrival.valid)));
    const lost = named(`${name}_lost`, and(anyBit(nominated[index]), not(wins)));
    nominate(router, input, bids[index], lost);
  });

  const paths = byInput(
    'commits',
    granted.map((row, input) => or(row, bypassing[input])),
  );
  const launches = commitTo(router, outputs, paths, { inputs, bids }).map(
    ({ outputVc, state }, index) => {
      const { arrival, kept, payload } = inputs[index];
      return { outputVc, header: arrival.restore(kept, state), payload };
    },
  );
  return sendBundled(router, paths, launches).map((sent, port) => ({
    ...sent,
    credit: inputs[port].popped,
  }));
}
