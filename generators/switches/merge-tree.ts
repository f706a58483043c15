import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { bit, concat, type Wire, wire } from '../../hdl/index.ts';
import { type Front, type SwitchInputs, type SwitchOutputs, withSender } from './beat.ts';
import { queuedInput } from './input.ts';
import { mergeUnit } from './merge-unit.ts';

export interface Branch extends Front {
  /** To be driven: the front beat leaves. */
  readonly taken: Wire;
}

/** Merges each half of a run of two or more inputs, of which the lowest is input `first`. */
export function mergeHalves(
  prefix: string,
  arbiter: ArbiterChoice,
  run: readonly Branch[],
  first = 0,
): Branch[] {
  const half = Math.ceil(run.length / 2);
  return [
    mergeRun(prefix, arbiter, run.slice(0, half), first),
    mergeRun(prefix, arbiter, run.slice(half), first + half),
  ];
}

function mergeRun(
  prefix: string,
  arbiter: ArbiterChoice,
  run: readonly Branch[],
  first: number,
): Branch {
  if (run.length === 1) return run[0];
  const branches = mergeHalves(prefix, arbiter, run, first);
  const name = `${prefix}${first}_to${first + run.length - 1}`;
  const taken = wire(`${name}_taken`, 1);
  const { grant, valid, beat } = mergeUnit(name, arbiter, {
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
  const root = mergeRun('merge', design.arbiter, leaves, 0);
  root.taken.drive(pins.taken[0]);
  return { intakes: inputs, offers: [root] };
}
