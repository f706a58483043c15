import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import {
  CircuitError,
  concat,
  defineModule,
  instance,
  type Module,
  named,
  type Signal,
  split,
} from '../../hdl/index.ts';
import { column, transpose } from '../allocators/grid.ts';
import { matrixAllocator } from '../allocators/standalone.ts';
import { type SwitchInputs, type SwitchOutputs, withSender } from './beat.ts';
import { type HeldOutput, heldOutput } from './held-output.ts';
import { arbitrateFrames } from './merge-unit.ts';
import { requestsOf } from './requests.ts';
import { backlogWidth, type VoqInput, voqInput } from './voq-input.ts';

function regulatorModule(arbiter: ArbiterChoice, inputs: number): Module {
  const description = "Admits one output's pending beats to the allocator, frame by frame.";
  return defineModule('regulator', description, (io) => {
    const { grant } = arbitrateFrames(arbiter, {
      request: io.input('pending', inputs),
      last: io.input('last', inputs, 'the oldest pending beat ends a frame'),
      hasRoom: io.input('has_room', 1),
    });
    io.output('admit', grant, 'one-hot or zero');
  });
}

function regulate(
  arbiter: ArbiterChoice,
  inputs: readonly VoqInput[],
  outputs: readonly HeldOutput[],
): void {
  const module = regulatorModule(arbiter, inputs.length);
  const pending = inputs.map((input) => input.output('pending'));
  const lasts = inputs.map((input) => input.output('pending_last'));
  const admitted = outputs.map(({ hasRoom }, index): Signal => {
    const pins = { pending: column(pending, index), last: column(lasts, index), has_room: hasRoom };
    return instance(`out${index}_regulator`, module, pins).output('admit');
  });
  for (const [index, row] of transpose(admitted).entries()) inputs[index].admit.drive(row);
}

export function voqCrossbar(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const { scheduler, regulator } = design;
  if (!scheduler) throw new CircuitError('virtual output queues need an allocator');
  const inputs = pins.sources.map((source, index) => voqInput(design, index, source));
  const pops = inputs.map((input) => input.pop);
  const popped = inputs.map(({ beat }, index) => withSender(design, beat, index));
  const beats = named('popped', concat(popped), "Each input's moving beat, with its number.");
  const offers = pins.taken.map((taken, output) => {
    const sender = named(`out${output}_sender`, column(pops, output));
    return heldOutput(output, { sender, path: sender, beats, taken });
  });
  if (regulator) regulate(regulator, inputs, offers);

  const requests = requestsOf({
    waiting: inputs.map((input) => input.waiting),
    open: transpose(offers.map((offer) => offer.open)),
    holds: transpose(offers.map((offer) => offer.holder)),
    matches: pops,
  });
  const backlogBits = backlogWidth(design);
  const allocator = instance('allocator', matrixAllocator(scheduler, backlogBits), {
    req: concat(requests),
    ...(backlogBits > 0 && { backlog: concat(inputs.map((input) => input.output('backlog'))) }),
  });
  const matches = split(allocator.output('grant'), design.outputs);
  for (const [index, pop] of pops.entries()) pop.drive(matches[index]);
  return { intakes: inputs, offers };
}
