import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indices } from '../../../design/numbers.ts';
import { toDigits } from '../../../design/topologies/topology.ts';
import { minimise } from '../../../generators/routing/minimise.ts';
import { Random } from '../../../model/random.ts';

/** `truthOf` gives true, false, or nothing for a don't-care. */
function termsFor(sizes, truthOf) {
  const digits = sizes.map((radix) => ({ radix }));
  const cases = indices(sizes.reduce((a, b) => a * b)).map((index) => {
    const values = toDigits(index, digits);
    return { cube: Int32Array.from(values, (value) => 1 << value), truth: truthOf(values, index) };
  });
  const cubes = (truth) => cases.filter((one) => one.truth === truth).map(({ cube }) => cube);
  const terms = minimise(cubes(true), cubes(false), sizes);
  for (const form of ['widest', 'needed']) {
    const holds = (cube) => terms.some((term) => cube.every((value, i) => value & term[form][i]));
    expect(cubes(true).every(holds)).toBe(true);
    expect(cubes(false).some(holds)).toBe(false);
  }
  return terms;
}

test('any function is covered exactly', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 });
  const truths = fc.array(fc.constantFrom(true, false, undefined), {
    minLength: 256,
    maxLength: 256,
  });
  const property = fc.property(sizes, truths, (radices, table) => {
    termsFor(radices, (_, index) => table[index]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a function with structure comes down to its few terms', () => {
  const terms = termsFor(Array(10).fill(2), ([a, b, c]) => a + b + c >= 2);
  expect(terms).toHaveLength(3);
});

test("don't-cares remove literals", () => {
  const [term, ...others] = termsFor([3, 2], ([a, b]) => (a === b ? a === 1 : undefined));
  expect(others).toEqual([]);
  expect([7, 3].filter((whole, i) => term.widest[i] !== whole)).toHaveLength(1);
});

test('a large table with no structure is still covered exactly', () => {
  const random = new Random(1);
  termsFor(Array(12).fill(2), () => random.chance(0.3));
});
