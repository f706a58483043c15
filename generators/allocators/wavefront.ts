// The classic wavefront array is a ring of diagonals, and so a combinational loop. Here the ring is
// unrolled: the wave crosses the diagonals from the top one to the last, and then all of them from 0.
import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  LOW,
  mux,
  named,
  not,
  ones,
  or,
  register,
  rotateUp,
  type Signal,
  slice,
  when,
} from '../../hdl/index.ts';
import { fromLowest } from '../parts/prefix.ts';
import type { Grid } from './grid.ts';
import type { Pairs } from './pairs.ts';

/** The diagonals that go before diagonal 0. None do when 0 is the top one. */
function leadingDiagonals(diagonals: readonly Signal[]): Signal {
  const count = diagonals.length;
  const state = register('from_top', count - 1, { reset: 0, note: 'diagonals 1 and up' });
  const leading = concat([LOW, state]);
  const asking = named('asking', concat(diagonals.map(anyBit)));
  const early = named('asking_early', and(asking, leading));
  const first = fromLowest('first', named('contending', mux(anyBit(early), early, asking)));
  state.next(slice(first, 0, count - 1), anyBit(asking));
  return leading;
}

/** Takes consecutive diagonals in turn, each with a bit for each input. Gives their matches. */
function sweep(diagonals: readonly Signal[]): Signal[] {
  let freeInputs: Signal = ones(diagonals[0].width);
  let freeOutputs: Signal = freeInputs;
  return diagonals.map((asks, step) => {
    const won = named(`step${step}_won`, and(asks, freeInputs, freeOutputs));
    freeInputs = named(`step${step}_free_inputs`, and(freeInputs, not(won)));
    // On the next diagonal, the same output meets the next input.
    const stillFree = named(`step${step}_free_outputs`, and(freeOutputs, not(won)));
    freeOutputs = rotateUp(stillFree);
    return won;
  });
}

export function wavefront({ ports }: AllocatorSpec, { asks }: Pairs): Grid {
  if (ports === 1) return asks;
  const all = indices(ports);
  const diagonals = all.map((diagonal) => {
    const cells = all.map((input) => bit(asks[input], (diagonal - input + ports) % ports));
    return named(`diagonal${diagonal}`, concat(cells));
  });
  const leading = leadingDiagonals(diagonals);
  const firstLap = all
    .slice(1)
    .map((diagonal) => when(bit(leading, diagonal), diagonals[diagonal]));
  // The second lap needs no mask: what lost in the first has lost its input or its output.
  const won = sweep([...firstLap, ...diagonals]);
  const matched = all.map((diagonal) => {
    const laps = won.filter((_, step) => (step + 1) % ports === diagonal);
    return named(`diagonal${diagonal}_won`, or(...laps));
  });
  return all.map((input) =>
    concat(all.map((output) => bit(matched[(input + output) % ports], input))),
  );
}
