import { describe, expect, test } from 'vitest';
import { judge } from '../../../analysis/deadlock/verdict.ts';
import { routeFigures } from '../../../analysis/routes.ts';
import { indices, sum } from '../../../design/numbers.ts';
import { figuresOf, network, routesBetween, verdictOn } from '../../support/networks.ts';

const vcsAlong = (flags, from, to) =>
  routesBetween(network(flags), from, to).map((route) => route.map(({ vc }) => vc).join(''));
const portsAlong = (flags, from, to) =>
  routesBetween(network(flags), from, to).map((route) => route.map(({ port }) => port[0]).join(''));

test.each([
  ['--size 8x8 --vcs 1', 388],
  ['--size 8x8 --vcs 1 --routing west-first', 486],
  ['--size 8x8 --vcs 1 --routing north-last', 486],
  ['--size 8x8 --vcs 1 --routing negative-first', 486],
  ['--size 8x8 --vcs 1 --routing odd-even', 486],
  ['--size 8x8 --vcs 1 --routing table', 388],
  ['--size 3x3x3 --vcs 1 --routing abonf', 270],
  ['--size 3x3x3 --vcs 1 --routing abopl', 270],
  ['--size 3x3x3 --vcs 1 --routing negative-first', 270],
  ['--topology one-way-torus --size 4x4', 64],
  ['--topology ccc --size 24', 112],
  ['--topology ccc --size 64', 320],
  ['--topology ccc --size 160', 832],
])('%s has %i dependencies and no cycle', (flags, dependencies) => {
  expect(verdictOn(flags)).toMatchObject({ basis: 'dependency-graph', dependencies });
});

test.each([
  ['dependency-graph', '--size 5x4 --vcs 1 --routing west-first --non-minimal'],
  ['dependency-graph', '--size 3x3x3 --vcs 1 --routing abonf --non-minimal'],
  ['dependency-graph', '--size 3x3x3 --vcs 1 --routing abopl --non-minimal'],
  ['dependency-graph', '--size 3x3x3 --vcs 1 --routing negative-first --non-minimal'],
  ['dependency-graph', '--size 1x5 --vcs 1 --routing odd-even'],
  ['dependency-graph', '--size 4x3 --vcs 1 --routing source'],
  ['dependency-graph', '--size 5x5 --missing 12,ne:2x1 --vcs 1'],
  ['dependency-graph', '--topology torus --size 3x3 --vcs 1'],
  ['dependency-graph', '--topology torus --size 6x5x2 --vcs 3'],
  ['dependency-graph', '--topology torus --size 6x5 --vcs 5 --ordering any'],
  ['dependency-graph', '--topology torus --size 6x5 --vcs 1 --routing wrap-first-hop'],
  ['dependency-graph', '--topology torus --size 6x5 --vcs 1 --routing negative-first-torus'],
  ['dependency-graph', '--topology torus --size 5x4 --vcs 1 --routing up-down'],
  ['dependency-graph', '--topology hypercube --size 16 --vcs 1 --routing p-cube --non-minimal'],
  ['dependency-graph', '--topology shuffle-exchange --size 32'],
  ['dependency-graph', '--topology shuffle-exchange --size 8 --vcs 7'],
  ['dependency-graph', '--topology fat-tree --size 27 --radix 3 --vcs 1'],
  ['dependency-graph', '--topology butterfly --size 27 --radix 3 --vcs 1'],
  ['dependency-graph', '--topology ccc --size 24 --routing negative-hop'],
  ['dependency-graph', '--size 4x4 --routing negative-hop --class-upgrades'],
  ['escape-channels', '--size 4x3x2 --routing duato --vcs 3'],
  ['escape-channels', '--size 3x3x3 --routing opt-y'],
  ['escape-channels', '--topology torus --size 6x5 --routing star-channel'],
  ['escape-channels', '--topology torus --size 4x4 --routing duato'],
  ['escape-channels', '--topology hypercube --size 16 --routing duato-hypercube'],
  ['waiting-graph', '--topology hypercube --size 16 --routing enhanced-fully-adaptive'],
  ['waiting-graph', '--size 4x4 --vcs 1 --routing highest-positive-last'],
  ['waiting-graph', '--size 4x4 --routing negative-hop --class-ranges'],
  ['waiting-graph', '--topology torus --size 5x4 --routing link-colour-hop --class-ranges'],
])('free by its %s, with no livelock: %s', (basis, flags) => {
  expect(verdictOn(flags)).toMatchObject({ verdict: 'free', basis, livelock: null });
});

describe('turn models', () => {
  test.each(['', ' --non-minimal'])('12 of the 16 pairs of banned turns work%s', (form) => {
    const pairs = ['ES', 'SW', 'WN', 'NE'].flatMap((right) =>
      ['EN', 'NW', 'WS', 'SE'].map((left) => `${right},${left}`),
    );
    const failing = pairs.filter((ban) => {
      return verdictOn(`--vcs 1 --routing turn-model --ban ${ban}${form}`).verdict !== 'free';
    });
    expect(failing).toEqual(['ES,SE', 'SW,WS', 'WN,NW', 'NE,EN']);
  });

  test('west-first has every way to the east, and one to the west', () => {
    const flags = '--size 3x3 --vcs 1 --routing west-first';
    expect(portsAlong(flags, 0, 8)).toHaveLength(6);
    expect(portsAlong(flags, 8, 0)).toEqual(['wwss']);
  });

  test('the non-minimal form adds detours, and they take no banned turn', () => {
    const routes = portsAlong('--size 3x3 --vcs 1 --routing west-first --non-minimal', 4, 8);
    expect(routes).toEqual(expect.arrayContaining(['en', 'ne', 'senn', 'wnee', 'wseenn']));
    expect(routes.filter((route) => /nw|sw|ns|sn|ew|we/.test(route))).toEqual([]);
  });

  test('p-cube has 3!·3! routes between the nodes of its paper', () => {
    const flags = '--topology hypercube --size 64 --vcs 1 --routing p-cube';
    expect(portsAlong(flags, 0b101010, 0b010101)).toHaveLength(36);
    expect(portsAlong(`${flags} --non-minimal`, 0b011, 0b010)).toEqual(['d', 'ddd']);
  });
});

describe('rings', () => {
  test('Dally and Seitz drop a class after the wrap; a dateline rises on it', () => {
    expect(vcsAlong('--topology one-way-torus --size 4', 1, 2)).toEqual(['110']);
    expect(vcsAlong('--topology ring --size 9', 7, 2)).toEqual(['0111']);
    expect(vcsAlong('--topology torus --size 5x5', 4, 6)).toEqual(['110']);
  });

  test('wraps carry traffic on one VC', () => {
    const flags = '--topology ring --size 8 --vcs 1 --routing';
    expect(portsAlong(`${flags} wrap-first-hop`, 7, 1)).toEqual(['ee']);
    expect(portsAlong(`${flags} wrap-first-hop`, 6, 0)).toEqual(['wwwwww']);
    expect(portsAlong(`${flags} negative-first-torus`, 7, 1)).toEqual(['ee']);
    expect(portsAlong(`${flags} negative-first-torus`, 1, 7)).toEqual(['ww']);
    expect(portsAlong(`${flags} negative-first-torus`, 0, 6)).toEqual(['eeeeee']);
  });
});

describe('hypercubes', () => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  test.each([
    ['enhanced-fully-adaptive', 3, 0.9107],
    ['enhanced-fully-adaptive', 4, 0.8599],
    ['duato-hypercube', 3, 0.8214],
    ['duato-hypercube', 4, 0.7208],
  ])('%s in %i dimensions permits %f of the paths with their VCs', (routing, order, share) => {
    const nodes = 2 ** order;
    const design = network(`--topology hypercube --size ${nodes} --routing ${routing}`);
    const shares = indices(nodes * nodes).map((pair) => {
      const routes = routesBetween(design, pair % nodes, Math.floor(pair / nodes));
      const hops = routes[0].length;
      return hops === 0 ? 0 : routes.length / (factorial(hops) * 2 ** hops);
    });
    expect(sum(shares) / (nodes * (nodes - 1))).toBeCloseTo(share, 4);
  });

  test('e-cube corrects bits from either end', () => {
    const ports = (flags) =>
      routesBetween(network(`--topology hypercube ${flags}`), 0, 0b1011)[0].map(({ port }) => port);
    expect(ports('--vcs 1')).toEqual(['dim3', 'dim1', 'dim0']);
    expect(ports('--first-bit lowest')).toEqual(['dim0', 'dim1', 'dim3']);
    expect(figuresOf('--topology hypercube --size 32').adaptiveness).toBeCloseTo(0.3833, 4);
  });
});

describe('hop schemes', () => {
  test.each([
    ['--size 4x4', [4, 3, 4]],
    ['--size 8x8', [8, 5, 8]],
    ['--size 4x4x4', [5, 4, 7]],
    ['--topology torus --size 5x5', [4, 4, 4]],
    ['--topology torus --size 8x8', [5, 4, 6]],
  ])('%s needs %j VCs', (flags, counts) => {
    const designs = ['negative-hop', 'improved-negative-hop', 'link-colour-hop'].map((routing) =>
      network(`${flags} --routing ${routing}`),
    );
    expect(designs.map(({ router }) => router.vcs)).toEqual(counts);
    for (const design of designs) {
      expect(judge(design).basis).toBe('dependency-graph');
      expect(routeFigures(design).adaptiveness).toBe(1);
    }
  });

  test.each([
    ['--size 5x5 --routing negative-hop', 4],
    ['--topology star-graph --size 6', 2],
    ['--topology star-graph --size 24', 3],
    ['--topology de-bruijn --size 8', 2],
    ['--topology de-bruijn --size 16', 3],
    ['--topology de-bruijn --size 32', 3],
  ])('%s takes every shortest route on %i VCs', (flags, vcs) => {
    const design = network(flags);
    expect(design.router.vcs).toBe(vcs);
    expect(judge(design).basis).toBe('dependency-graph');
    expect(routeFigures(design).adaptiveness).toBe(1);
  });

  test('the class counts the negative hops already made', () => {
    const flags = '--size 4x4 --routing negative-hop';
    expect(new Set(vcsAlong(flags, 10, 0))).toEqual(new Set(['0011']));
    expect(vcsAlong(`${flags} --class-upgrades`, 0, 1)).toEqual(['0', '1', '2', '3']);
    expect(vcsAlong(`${flags} --class-ranges`, 13, 0)).toEqual(
      expect.arrayContaining(['0011', '0000']),
    );
  });
});

test.each([
  ['--size 8x8 --routing negative-hop --vcs 7', /--vcs 7 is too few.* needs 8 VCs/],
  ['--topology ccc --vcs 2', /needs 3 VCs/],
  ['--routing duato --vcs 1', /needs 2 VCs/],
  ['--size 40x40 --routing negative-hop', /--routing negative-hop cannot be built/],
  ['--size 3x3x3 --routing odd-even', /--routing odd-even needs a 2D mesh/],
  ['--routing turn-model --ban NS', /--ban NS is not valid/],
  ['--routing odd-even --non-minimal', /--non-minimal would have no effect/],
  ['--topology ring --routing xy', /does not suit a ring.* Try dateline/],
  ['--topology de-bruijn --size 8 --routing up-down', /need two-way links. Try negative-hop/],
  ['--size 8x8 --routing source', /needs 45 bits.* limit is 30/],
  ['--size 32x32 --routing up-down', /a table of 1024 routers by 1024 nodes/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});
