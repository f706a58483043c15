import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { bit, concat, type Wire, wire } from '../../hdl/index.ts';
import { type Front, type SwitchInputs, type SwitchOutputs, withSender } from './beat.ts';
import { queuedInput } from './input.ts';
import { mergeUnit } from './merge-unit.ts';

interface Branch extends Front {
  /** To be driven: the front beat leaves. */
  readonly taken: Wire;
}

/** Merges a run of inputs, of which the lowest is input `first`. */
function mergeRun(design: SwitchDesign, run: readonly Branch[], first: number): Branch {
  if (run.length === 1) return run[0];
  const half = Math.ceil(run.length / 2);
  const branches = [
    mergeRun(design, run.slice(0, half), first),
    mergeRun(design, run.slice(half), first + half),
  ];
  const name = `merge${first}_to${first + run.length - 1}`;
  const taken = wire(`${name}_taken`, 1);
  const { grant, valid, beat } = mergeUnit(name, design.arbiter, {
    request: concat(branches.map((branch) => branch.valid)),
    beats: concat(branches.map((branch) => branch.beat)),
    taken,
  });
  for (const [side, branch] of branches.entries()) branch.taken.drive(bit(grant, side));
  return { valid, beat, taken };
}

export function mergeTree(design: SwitchDesign, pins: SwitchInputs): SwitchOutputs {
  const inputs = pins.sources.map((source, index) => queuedInput(design, index, source));
  const leaves = inputs.map(({ wants, beat, taken }, index) => {
    return { valid: wants, beat: withSender(design, beat, index), taken };
  });
  const root = mergeRun(design, leaves, 0);
  root.taken.drive(pins.taken[0]);
  return { intakes: inputs, offers: [root] };
}
