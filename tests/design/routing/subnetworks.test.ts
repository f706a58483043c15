import { describe, expect, test } from 'vitest';
import { indices, setBits } from '../../../design/numbers.ts';
import { toDigits } from '../../../design/topologies/topology.ts';
import { figuresOf, network, routesBetween, verdictOn } from '../../support/networks.ts';
import { everyHop } from './walk.ts';

const endOf = ({ topology }, router, port) =>
  topology.links.find(({ from }) => from.router === router && from.port === port)?.to;

test.each([
  ['--size 8x8 --routing mad-y', 972],
  ['--size 4x4 --routing hara', 218],
  ['--size 8x8 --routing hara', 1194],
  ['--size 8x8 --vcs 1 --routing hamum', 388],
  ['--size 8x8 --vcs 1 --routing enhanced-hamum', 388],
])('%s has %i dependencies, no cycle and no livelock', (flags, dependencies) => {
  const expected = { basis: 'dependency-graph', dependencies, livelock: null };
  expect(verdictOn(flags)).toMatchObject(expected);
});

test.each([
  '--size 4x4 --routing dyxy',
  '--size 4x3 --routing dyxy --vcs 5',
  '--size 4x4 --routing mad-y',
  '--size 3x3x3 --routing adaptive-3d-224',
])('%s permits every shortest route, and is free', (flags) => {
  expect(verdictOn(flags).basis).toBe('dependency-graph');
  expect(figuresOf(flags).adaptiveness).toBe(1);
});

describe('double-Y', () => {
  const channels = (routing, from, to) =>
    routesBetween(network(`--size 2x2 --routing ${routing}`), from, to)
      .map((route) => route.map(({ port, vc }) => `${port[0]}${vc}`).join(' '))
      .sort();

  test('dyxy has one class for each direction, and mad-y lends the first to eastbound packets', () => {
    expect(channels('dyxy', 0, 3)).toEqual(['e0 n1', 'n1 e0']);
    expect(channels('dyxy', 1, 2)).toEqual(['n0 w0', 'w0 n0']);
    expect(channels('mad-y', 0, 3)).toEqual(['e0 n1', 'n0 e0', 'n1 e0']);
  });

  test('hara offers a new packet for the north-east all six outputs, the useful ones first', () => {
    const { topology, router } = network('--size 3x3 --routing hara');
    const hops = router.routing.route({ router: 4, inPort: 0, inVc: 0, destination: 8, state: 0 });
    const offers = hops.map(({ port, vcs, rank }) => [topology.ports[port].name, vcs, rank]);
    expect(offers).toEqual([
      ['east', 0b01, 0],
      ['north', 0b11, 0],
      ['west', 0b01, 1],
      ['south', 0b11, 1],
    ]);
  });

  test('hara makes just four kinds of U-turn', () => {
    const design = network('--size 3x3 --routing hara');
    const uTurns = everyHop(design)
      .filter(({ arrival, hop }) => hop.port === arrival.inPort && hop.port !== 0)
      .flatMap(({ arrival, hop }) =>
        setBits(hop.vcs).map(
          (vc) => `${design.topology.ports[hop.port].name} ${arrival.inVc}${vc}`,
        ),
      );
    expect(new Set(uTurns)).toEqual(new Set(['east 00', 'north 01', 'south 00', 'south 01']));
  });
});

describe('Hamiltonian labels', () => {
  /** The book's formula, from 1. */
  function labelOf({ topology: { position } }, router) {
    const [x, y, z = 0] = toDigits(router, position);
    const [a, b] = position.map(({ radix }) => radix);
    const row = z % 2 === 0 ? y : b - y - 1;
    return a * b * z + a * row + ((y + z) % 2 === 0 ? x + 1 : a - x);
  }
  const labelled = (design, label) =>
    indices(design.topology.routers).find((router) => labelOf(design, router) === label);
  const between = (design, from, to) =>
    routesBetween(design, labelled(design, from), labelled(design, to));

  test.each([
    '--size 5x4 --routing hamiltonian',
    '--size 3x3x3 --routing hamiltonian',
    '--size 5x5 --routing hamum',
    '--size 6x5 --routing enhanced-hamum',
    '--size 3x4x3 --routing mar',
  ])('%s moves towards the label of the destination, and never past it', (flags) => {
    const design = network(`${flags} --vcs 1`);
    const strays = everyHop(design).filter(({ arrival: { router, destination }, hop }) => {
      const next = endOf(design, router, hop.port);
      if (!next) return router !== destination;
      const [here, after, there] = [router, next.router, destination].map((r) =>
        labelOf(design, r),
      );
      return (after - here) * (there - here) <= 0 || (there - after) * (there - here) < 0;
    });
    expect(strays).toEqual([]);
  });

  test('hamiltonian takes the path of the book', () => {
    const design = network('--size 5x5 --routing hamiltonian --vcs 1');
    const labels = between(design, 13, 5).map((route) =>
      route.map((s) => labelOf(design, s.router)),
    );
    expect(labels).toEqual([[13, 8, 7, 6]]);
  });

  test('hamum has the paths that the book counts, and the enhanced form has more', () => {
    const [plain, enhanced] = ['hamum', 'enhanced-hamum'].map((routing) =>
      network(`--size 8x8 --vcs 1 --routing ${routing}`),
    );
    expect([1, 8, 57, 64].map((from) => between(plain, from, 28).length)).toEqual([5, 4, 4, 15]);
    expect([plain, enhanced].map((design) => between(design, 38, 56).length)).toEqual([3, 21]);
  });

  test('mar offers the neighbours of the example in the book', () => {
    const design = network('--size 4x4x3 --routing mar --vcs 1');
    const offered = (from) =>
      new Set(between(design, from, 48).map((route) => labelOf(design, route[1].router)));
    expect(offered(6)).toEqual(new Set([7, 11, 27]));
    expect(offered(11)).toEqual(new Set([14, 22]));
  });
});

test.each([
  ['--size 2x2x2 --routing hamum', /needs a 2D mesh, such as --size 4x4/],
  ['--size 4x4 --routing mar', /needs a 3D mesh, such as --size 4x4x4/],
  ['--routing mad-y --vcs 1', /needs 2 VCs/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});
