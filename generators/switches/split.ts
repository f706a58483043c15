import { FULL_RATE_DEPTH, type SwitchDesign } from '../../design/blocks/switch.ts';
import { and, anyBit, bit, bits, concat, HIGH, when } from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import type { SwitchInputs, SwitchOutputs } from './beat.ts';
import { fifo } from './fifo.ts';
import { queuedInput } from './input.ts';
import { voqInput } from './voq-input.ts';

export function plainSplit(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const input = queuedInput(design, 0, pins.sources[0]);
  input.taken.drive(anyBit(and(input.wants, concat(pins.taken))));
  const offers = bits(input.wants).map((valid) => ({ valid, beat: when(valid, input.beat) }));
  return { intakes: [input], offers };
}

export function bufferedSplit(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const input = voqInput(design, 0, pins.sources[0]);
  const { pop, beat } = input;
  const offers = pins.taken.map((taken, output) =>
    fifo(`out${output}`, FULL_RATE_DEPTH, { push: bit(pop, output), beat, taken }),
  );
  const request = and(input.waiting, concat(offers.map((offer) => offer.hasRoom)));
  pop.drive(arbitrate('arbiter', design.arbiter, { request, advance: HIGH }));
  return { intakes: [input], offers };
}
