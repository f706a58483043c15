import { expect, test } from 'vitest';
import { listCatalog } from '../../design/catalog/index.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf } from '../support/cli.ts';
import { lint } from '../support/lint.ts';
import { lockstep } from '../support/lockstep.ts';

/** Icarus also catches unknown values, and needs no C++ build. */
export async function lintAndRun(args, options) {
  const design = await designOf(args);
  expect(await lint(verilogOf(design), design.name)).toBe('');
  await lockstep(args, { simulator: 'icarus', ...options });
}

/** Each distinct example, with the entries that it stands for. */
async function examples() {
  const found = new Map();
  for (const { category, name, example } of listCatalog()) {
    const { block, config } = await designOf(example);
    const key = JSON.stringify([block, config]);
    const entries = [...(found.get(key)?.entries ?? []), `${category} ${name}`];
    found.set(key, { entries, example });
  }
  return [...found.values()];
}

/** Declares every second example as a test. Two files take a half each, so that two cores work. */
export async function testHalfOfCatalog(half) {
  const share = (await examples()).filter((_, index) => index % 2 === half);
  for (const [seed, { entries, example }] of share.entries()) {
    test(`${entries.join(', ')}: ${example.join(' ')}`, () =>
      lintAndRun(example, { cycles: 400, seed }));
  }
}
