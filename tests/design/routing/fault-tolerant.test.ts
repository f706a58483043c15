import { expect, test } from 'vitest';
import { judge } from '../../../analysis/deadlock/verdict.ts';
import { underFaults } from '../../../analysis/under-faults.ts';
import { possibleFaults } from '../../../design/topologies/faults.ts';
import { liveNodes } from '../../../design/topologies/graph.ts';
import { toDigits } from '../../../design/topologies/topology.ts';
import { sweepFaults } from '../../../flows/fault-sweep.ts';
import { network, routesBetween, verdictOn } from '../../support/networks.ts';

function sweep(flags, kind, count = 1) {
  const design = network(flags);
  const candidates = possibleFaults(design.topology, kind);
  return sweepFaults(design, { candidates, count, samples: 1000, seed: 1 });
}

const routesOf = (flags, source, destination) =>
  routesBetween(network(flags), source, destination).map((route) =>
    route.map(({ port, vc }) => `${port}${vc}`).join(' '),
  );

test.each([
  ['hipfar', '8x8', 'router', 64],
  ['rr-2d', '8x8', 'any', 176],
  ['rr-3d', '4x4x4', 'any', 208],
])('%s on %s survives every single fault', (routing, size, kind, sets) => {
  const outcome = sweep(`--routing ${routing} --size ${size}`, kind);
  expect(outcome).toMatchObject({ sets, survived: sets, delivered: 1 });
});

test('hipfar keeps both offsets until the end, and has 640 dependencies on 8x8', () => {
  expect(routesOf('--routing hipfar', 0, 7)).toEqual(['east0 east0 north0 east0']);
  expect(verdictOn('--routing hipfar --size 8x8').dependencies).toBe(640);
});

test('only the look-ahead of rr-2d passes a dead last link', () => {
  expect(routesOf('--routing rr-2d --faults 4-5', 0, 5)).toEqual(['east0 north0']);
  expect(verdictOn('--routing hipfar --faults 4-5').lost).toContainEqual({
    source: 0,
    destination: 5,
  });
});

test('two dead routers close a cycle under hipfar in 12 of the 300 places on 5x5', () => {
  const { sets, withCycles, failures } = sweep('--routing hipfar --size 5x5', 'router', 2);
  expect([sets, withCycles]).toEqual([300, 12]);
  const { verdict, witness } = failures.find(({ faults }) => faults === '5,12');
  expect(verdict).toBe('deadlock');
  const channels = witness.map(({ from, port, vc }) => `${from} ${port}${vc}`);
  expect(channels.sort()).toEqual(['10 east0', '11 north0', '15 south1', '16 west0']);
});

test('a detour up z passes through rising subnetworks', () => {
  expect(routesOf('--routing rr-3d --size 3x3x3 --faults 13', 4, 22)).toEqual([
    'north0 up0 up0 south0',
    'south0 up1 up1 north1',
  ]);
});

test('rr-2d takes two more hops only between nodes in line with the fault between them', () => {
  const whole = network('--routing rr-2d');
  const at = (node) => toDigits(node, whole.topology.position);
  const distance = (a, b) => Math.abs(at(a)[0] - at(b)[0]) + Math.abs(at(a)[1] - at(b)[1]);
  for (const fault of [[5], [4], [5, 6], [4, 8]]) {
    const broken = underFaults(whole, [fault]);
    const nodes = liveNodes(broken.topology);
    for (const [from, to] of nodes.flatMap((from) => nodes.map((to) => [from, to]))) {
      const shortest = distance(from, to);
      const isInLine = at(from).some((digit, place) => digit === at(to)[place]);
      const isBetween = fault.every((end) => distance(from, end) + distance(end, to) === shortest);
      const lengths = new Set(routesBetween(broken, from, to).map(({ length }) => length));
      expect([...lengths]).toEqual([shortest + (isInLine && isBetween ? 2 : 0)]);
    }
  }
});

test('fault inputs give the verdict of --faults', () => {
  const byInputs = judge(underFaults(network('--routing rr-2d'), [[5], [10, 11]]));
  expect(byInputs.lostPairs).toBeGreaterThan(0);
  expect(byInputs).toEqual(verdictOn('--routing rr-2d --faults 5,10-11'));
});
