import { expect, test } from 'vitest';
import { HIGH, not } from '../../../hdl/index.ts';
import { namesWith, notProved, verdictsOn, verdictsWithFault } from '../../support/prove.ts';

const DESIGN =
  'axi --managers cpu --subordinates ram:base=12K:size=20K,io:protocol=axi4-lite:base=260:size=12 ' +
  '--address-width 16 --id-width 2 --outstanding 2';

test("an interconnect's parts keep their promises", async () => {
  const verdicts = await verdictsOn(DESIGN);
  expect(notProved(verdicts)).toEqual([]);
  expect(verdicts.map(({ name }) => name)).toEqual([
    'address-map/mapped',
    'address-map/target',
    'open-table/one-target',
    'open-table/not-empty',
    'subordinate/stable',
    'io-lite-writes/in-range',
    'io-lite-reads/in-range',
  ]);
});

test.each([
  ['address-map', 'target', ({ target }) => ({ target: not(target) })],
  ['open-table', 'one-target', () => ({ may_start: HIGH })],
  ['subordinate', 'stable', ({ wready }) => ({ wlast: wready })],
  ['io-lite-reads', 'in-range', () => ({ arvalid: HIGH })],
])('a fault in %s fails %s', async (part, property, fault) => {
  expect(namesWith('failed', await verdictsWithFault(DESIGN, fault, { part }))).toContain(property);
});
