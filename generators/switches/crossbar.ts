import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { bit, concat, named, or } from '../../hdl/index.ts';
import { column } from '../allocators/grid.ts';
import { type SwitchInputs, type SwitchOutputs, withSender } from './beat.ts';
import { queuedInput } from './input.ts';
import { mergeUnit } from './merge-unit.ts';

/** A merge unit for each output. With one output, that is `merge`. */
export function crossbar(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const inputs = pins.sources.map((source, index) => queuedInput(design, index, source));
  const wants = inputs.map((input) => input.wants);
  const fronts = inputs.map(({ beat }, index) => withSender(design, beat, index));
  const beats = named('fronts', concat(fronts), "Each front beat, with its input's number.");
  const offers = pins.taken.map((taken, output) =>
    mergeUnit(`out${output}`, design.arbiter, { request: column(wants, output), beats, taken }),
  );
  const moved = named('moved', or(...offers.map((offer) => offer.grant)));
  for (const [index, input] of inputs.entries()) input.taken.drive(bit(moved, index));
  return { intakes: inputs, offers };
}
