import { expect, test } from 'vitest';
import { ROUTINGS } from '../../../design/catalog/routings.ts';
import { resolveDesign } from '../../../design/design.ts';
import { xy } from '../../../design/routing/algorithms/xy.ts';
import { planOf } from '../../../design/routing/bind.ts';
import { mesh } from '../../../design/topologies/mesh.ts';
import { designOf } from '../../support/cli.ts';
import { everyHop } from './walk.ts';

test.each(Object.values(ROUTINGS).map(({ example }) => example))(
  'every hop that a packet takes in %s is a wired turn',
  async (example) => {
    const design = await designOf(example);
    const { turns } = design.router.routing;
    const hops = everyHop(design);
    const isUnwired = ({ arrival, hop }) =>
      hop.vcs & ~turns(arrival.inPort, arrival.inVc, hop.port);
    expect(hops.length).toBeGreaterThan(0);
    expect(hops.filter(isUnwired)).toEqual([]);
  },
);

test('dimension order wires no U-turn, no turn to a lower dimension, and in order one VC', () => {
  const { allocator, routing } = resolveDesign('router', { vcs: 3 }).router;
  expect(allocator.sources).toEqual([
    [0, 1, 2, 3, 4],
    [0, 2],
    [0, 1],
    [0, 1, 2, 4],
    [0, 1, 2, 3],
  ]);
  expect([0, 1, 2].map((vc) => routing.turns(2, vc, 1))).toEqual([1, 2, 4]);
});

test('the function runs as often for a large mesh as for a small one', () => {
  const runsFor = (side) => {
    const topology = mesh([side, side]);
    const { route } = xy(topology);
    let runs = 0;
    const counting = (head) => {
      runs++;
      return route(head);
    };
    const routing = planOf({ name: 'xy', route: counting }, topology).bind(2, false);
    routing.route({ router: 0, inPort: 0, inVc: 1, destination: side * side - 1, state: 0 });
    return runs;
  };
  expect([runsFor(3), runsFor(32)]).toEqual([4, 4]);
});

test('adaptive routing defaults to any order, with a note, and refuses in-order', () => {
  const design = resolveDesign('network', { routing: 'lbdr', vcs: 1 });
  expect(design).toMatchObject({
    ordered: false,
    config: { ordering: 'any', selection: 'buffer-level' },
  });
  expect(design.notes).toEqual([expect.stringContaining('may overtake')]);
  expect(resolveDesign('network', { routing: 'lbdr', ordering: 'any' }).notes).toEqual([]);
  expect(() => resolveDesign('network', { routing: 'lbdr', ordering: 'in-order' })).toThrow(
    '--ordering in-order cannot hold',
  );
});

test.each([{}, { routing: 'lbdr', turns: 'xy' }])(
  'deterministic %o keeps order, and refuses --selection',
  (settings) => {
    expect(resolveDesign('network', settings).ordered).toBe(true);
    expect(() => resolveDesign('network', { ...settings, selection: 'random' })).toThrow(
      '--selection random would have no effect',
    );
  },
);
