import { expect, test } from 'vitest';
import { resolveDesign } from '../../../design/design.ts';
import { indices } from '../../../design/numbers.ts';
import { axisFeatures } from '../../../design/routing/features.ts';

const shapes = [...[1, 2, 3, 4, 7, 12, 13].map((side) => [side, side]), [1, 9], [9, 1]];

test.each(shapes)('on an axis of %i by %i, no answer changes within a run', (here, there) => {
  const axis = { name: 'x', hereRadix: here, thereRadix: there, size: here * there };
  for (const { kind, at, sameUntil } of Object.values(axisFeatures(axis))) {
    const isWrong = (value) =>
      sameUntil(value) <= value ||
      indices(sameUntil(value) - value).some((step) => at(value + step) !== at(value));
    expect(indices(axis.size).filter(isWrong), kind).toEqual([]);
  }
});

test.each([{ topology: 'mesh' }, { topology: 'ring' }])(
  'a line of 4,096 routers is wired as a short one is: %j',
  (settings) => {
    const wiring = (size) =>
      resolveDesign('network', { ...settings, size }).router.allocator.sources;
    expect(wiring(4096)).toEqual(wiring(8));
  },
);

test('a shortest route asks which of its nodes is meant only at the last router', () => {
  const settings = { topology: 'star-graph', size: 6, concentration: 3 };
  const decisions = [...resolveDesign('routing', settings).routing.cases(0).keys()];
  const asksSlot = ({ answers }) => [...answers.keys()].some(({ subject }) => subject === 'slot');
  expect(decisions.filter(asksSlot)).toHaveLength(3);
});
