// How near an allocator comes to a maximum matching.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { hasBit } from '../../design/numbers.ts';
import { MatrixAllocator } from '../../model/allocators/matrix.ts';
import { NONE } from '../../model/arbiters/bank.ts';
import { Random } from '../../model/random.ts';

/** By augmenting paths. `rows` has a mask of outputs for each input. */
export function maximumMatching(rows: Int32Array): number {
  const owners = new Int8Array(rows.length).fill(NONE);
  const place = (input: number, tried: Set<number>): boolean => {
    for (let output = 0; output < rows.length; output++) {
      if (!hasBit(rows[input], output) || tried.has(output)) continue;
      tried.add(output);
      if (owners[output] !== NONE && !place(owners[output], tried)) continue;
      owners[output] = input;
      return true;
    }
    return false;
  };
  return rows.filter((_, input) => place(input, new Set())).length;
}

/** Grants as a share of the most that were possible, for a fresh random matrix in each cycle. */
export function matchingQuality(settings: Settings, density: number, cycles: number): number {
  const allocator = new MatrixAllocator(resolveDesign('allocator', settings).allocator);
  const { rows, backlogs } = allocator;
  const random = new Random(1);
  let granted = 0;
  let possible = 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    rows.fill(0);
    for (let pair = 0; pair < backlogs.length; pair++) {
      backlogs[pair] = random.chance(density) ? 1 : 0;
      rows[Math.floor(pair / rows.length)] |= backlogs[pair] << (pair % rows.length);
    }
    possible += maximumMatching(rows);
    granted += allocator.step().filter((output) => output !== NONE).length;
  }
  return granted / possible;
}
