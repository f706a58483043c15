import { test } from 'vitest';
import { listCatalog } from '../../design/catalog/index.ts';
import { designOf } from '../support/cli.ts';
import { lintAndRun } from '../support/lockstep.ts';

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
