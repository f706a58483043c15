// Two-level logic minimisation, in the manner of Espresso: grow each true case until it would meet
// a false one, and drop the terms that others make needless. What is neither is a don't-care.
import { indices, lowBits } from '../../design/numbers.ts';

/** For each variable, a mask of the values that it may have. */
export type Cube = Int32Array;

/** A term, and for each variable the values that it is known to be needed for. */
export interface Term {
  readonly widest: Cube;
  readonly needed: Cube;
}

/** Comparisons after which a function is taken to be a table, with no structure to find. */
const EFFORT = 2e7;
/** A table is minimised in pieces of this many cases. */
const PIECE = 256;

function contains(outer: Cube, inner: Cube): boolean {
  for (let variable = 0; variable < outer.length; variable++) {
    if (inner[variable] & ~outer[variable]) return false;
  }
  return true;
}

function grow(seed: Cube, off: readonly Cube[], whole: Cube): Cube {
  const cube = seed.slice();
  // For each false case, the variables that keep it out; and for each variable, those cases.
  const guards = new Int32Array(off.length);
  const guarded = indices(cube.length).map((): number[] => []);
  off.forEach((other, index) => {
    for (let variable = 0; variable < cube.length; variable++) {
      if (cube[variable] & other[variable]) continue;
      guards[index]++;
      guarded[variable].push(index);
    }
  });
  const widen = (variable: number, partly: boolean): void => {
    let values = whole[variable];
    for (const index of guarded[variable]) if (guards[index] === 1) values &= ~off[index][variable];
    if (values !== whole[variable] && !partly) return;
    cube[variable] = values;
    guarded[variable] = guarded[variable].filter((index) => {
      const stillGuards = (values & off[index][variable]) === 0;
      if (!stillGuards) guards[index]--;
      return stillGuards;
    });
  };
  const idlestFirst = indices(cube.length).sort((a, b) => guarded[a].length - guarded[b].length);
  for (const variable of idlestFirst) widen(variable, false);
  for (const variable of idlestFirst) widen(variable, true);
  return cube;
}

function withoutNeedless(cubes: readonly Cube[], on: readonly Cube[]): Term[] {
  const covered = cubes.map((cube) => indices(on.length).filter((i) => contains(cube, on[i])));
  const covers = new Int32Array(on.length);
  for (const index of covered.flat()) covers[index]++;
  const needless = new Set<number>();
  for (const term of indices(cubes.length).sort((a, b) => covered[a].length - covered[b].length)) {
    if (covered[term].some((index) => covers[index] === 1)) continue;
    needless.add(term);
    for (const index of covered[term]) covers[index]--;
  }
  return cubes.flatMap((widest, term) => {
    if (needless.has(term)) return [];
    const valuesOf = (variable: number): number =>
      covered[term].reduce((values, index) => values | on[index][variable], 0);
    return [{ widest, needed: widest.map((_, variable) => valuesOf(variable)) }];
  });
}

/** Nothing, if it takes too long. */
function cover(on: readonly Cube[], off: readonly Cube[], whole: Cube): Term[] | undefined {
  const cubes: Cube[] = [];
  const cases = on.length + off.length;
  for (const seed of on) {
    if (cubes.some((cube) => contains(cube, seed))) continue;
    if (cases > PIECE && cubes.length * cases * whole.length > EFFORT) return undefined;
    cubes.push(grow(seed, off, whole));
  }
  return withoutNeedless(cubes, on);
}

/** Halves the cases by one variable after another, until each part is small. */
function coverInPieces(
  on: readonly Cube[],
  off: readonly Cube[],
  whole: Cube,
  variable: number,
): Term[] {
  if (on.length === 0) return [];
  if (off.length === 0 || on.length + off.length <= PIECE) return cover(on, off, whole) ?? [];
  const lowest = whole[variable] & -whole[variable];
  if (lowest === whole[variable]) return coverInPieces(on, off, whole, variable + 1);
  return [lowest, whole[variable] & ~lowest].flatMap((values) => {
    const within = (cubes: readonly Cube[]): Cube[] =>
      cubes
        .filter((cube) => cube[variable] & values)
        .map((cube) => cube.with(variable, cube[variable] & values));
    return coverInPieces(within(on), within(off), whole.with(variable, values), variable);
  });
}

/** Terms that cover every cube of `on` and touch none of `off`. No cube may meet one of the other. */
export function minimise(
  on: readonly Cube[],
  off: readonly Cube[],
  sizes: readonly number[],
): Term[] {
  const whole = Int32Array.from(sizes, lowBits);
  if (on.length > 0 && off.length === 0) return [{ widest: whole, needed: whole }];
  return cover(on, off, whole) ?? coverInPieces(on, off, whole, 0);
}
