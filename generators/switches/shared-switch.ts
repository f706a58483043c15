import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  HIGH,
  named,
  not,
  or,
  type Signal,
  wire,
} from '../../hdl/index.ts';
import { column } from '../allocators/grid.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import { choose } from '../parts/one-hot.ts';
import { type SwitchInputs, type SwitchOutputs, withSender } from './beat.ts';
import { heldOutput } from './held-output.ts';
import { type QueuedInput, queuedInput } from './input.ts';

interface Lane {
  /** The input that has the lane, and its output: each one-hot, or zero. */
  readonly winner: Signal;
  readonly output: Signal;
  readonly beat: Signal;
}

/** Each lane picks among the inputs whose outputs the lanes before it have left. */
function fillLanes(design: SwitchDesign, inputs: readonly QueuedInput[], asking: Signal): Lane[] {
  const wants = inputs.map((input) => input.wants);
  const beats = inputs.map(({ beat }, index) => withSender(design, beat, index));
  let request = asking;
  return indices(design.lanes).map((lane) => {
    const name = `lane${lane}`;
    const winner = arbitrate(`${name}_arbiter`, design.arbiter, { request, advance: HIGH });
    const output = named(`${name}_output`, choose(winner, wants));
    const clashes = concat(wants.map((wanted) => anyBit(and(wanted, output))));
    request = named(`${name}_left`, and(request, not(clashes)));
    return { winner, output, beat: named(`${name}_beat`, choose(winner, beats)) };
  });
}

export function sharedSwitch(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const inputs = pins.sources.map((source, index) => queuedInput(design, index, source));
  const asking = wire('asking', inputs.length, 'Inputs whose output is open to them.');
  const lanes = fillLanes(design, inputs, asking);
  const winners = lanes.map((lane) => lane.winner);
  const targets = lanes.map((lane) => lane.output);
  const beats = concat(lanes.map((lane) => lane.beat));
  const offers = pins.taken.map((taken, output) => {
    const path = column(targets, output);
    return heldOutput(output, { sender: choose(path, winners), path, beats, taken });
  });

  const wants = inputs.map((input) => input.wants);
  asking.drive(or(...offers.map(({ open }, output) => and(open, column(wants, output)))));
  const moved = named('moved', or(...winners));
  for (const [index, input] of inputs.entries()) input.taken.drive(bit(moved, index));
  return { intakes: inputs, offers };
}
