import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { judge } from '../../analysis/deadlock/verdict.ts';
import { indices } from '../../design/numbers.ts';
import { duato } from '../../design/routing/algorithms/escape.ts';
import { highestPositiveLast } from '../../design/routing/algorithms/highest-positive-last.ts';
import { duatoHypercube, wrongBits } from '../../design/routing/algorithms/hypercube.ts';
import { hypercube } from '../../design/topologies/cubes.ts';
import { irregular } from '../../design/topologies/irregular.ts';
import { mesh, ring } from '../../design/topologies/mesh.ts';
import { network, routedBy, routesBetween, verdictOn } from '../support/networks.ts';

function expectClosed(witness) {
  expect(witness.length).toBeGreaterThan(0);
  witness.forEach(({ to }, index) => {
    expect(to).toBe(witness[(index + 1) % witness.length].from);
  });
  expect(new Set(witness.map(({ from, port, vc }) => `${from} ${port} ${vc}`)).size).toBe(
    witness.length,
  );
}

describe('true cycles', () => {
  test.each([
    ['--topology one-way-torus --size 4 --vcs 1', 4, 4],
    ['--topology one-way-torus --size 4x4 --vcs 1', 4, 4],
    ['--topology ring --size 8 --vcs 1', 8, 8],
    ['--topology torus --vcs 1', 4, 4],
    ['--size 8x8 --routing minimal-adaptive --vcs 1', 4, 4],
    ['--size 4x4 --routing minimal-adaptive --vcs 3', 4, 12],
    ['--size 2x2 --routing turn-model --ban NW --vcs 1', 4, 4],
  ])('%s has a cycle of %i channels, closed by %i packets', (flags, length, packets) => {
    const verdict = verdictOn(flags);
    expect(verdict).toMatchObject({ verdict: 'deadlock', connected: true, packets });
    expect(verdict.witness).toHaveLength(length);
    expectClosed(verdict.witness);
  });

  test('escape channels that depend on one another through adaptive ones deadlock', () => {
    // A packet may step back west on the adaptive VC, and then want the escape that it holds.
    const route = (head) => [
      { port: head.sign('x') > 0 ? 'east' : 'west', vcs: [0] },
      ...(head.sign('x') > 0 && head.edge('x') === 0
        ? [{ port: 'west', vcs: [1], wait: false }]
        : []),
    ];
    const verdict = judge(routedBy(mesh([3]), { route, drainVcs: true }, 2));
    expect(verdict).toMatchObject({ verdict: 'deadlock', basis: 'true-cycle', packets: 1 });
    expect(verdict.witness.map(({ port, vc }) => `${port}${vc}`)).toEqual(['east0', 'west1']);
  });

  test('any further freedom on the escape VC of a hypercube deadlocks', () => {
    const cube = hypercube(3);
    const route = (head) => wrongBits(cube, head).map((port) => ({ port }));
    expect(judge(routedBy(cube, { ...duatoHypercube(cube), route }, 2)).verdict).toBe('deadlock');
  });
});

describe("Schwiebert and Jayasimha's examples", () => {
  const sketch = (count, connections) =>
    irregular({
      names: indices(count).map(String),
      endpoints: indices(count),
      connections: connections.map(([from, to]) => ({ from, to, oneWay: false })),
      refuse: (_, problem) => new Error(problem),
    });
  // A line of four, with a second link between routers 1 and 2: A1 rightwards and B2 leftwards.
  const line = sketch(4, [
    [0, 1],
    [1, 2],
    [2, 3],
    [1, 2],
  ]);
  const towards = (router, next) =>
    line.links
      .filter(({ from, to }) => from.router === router && to.router === next)
      .map(({ from }) => ({ port: from.port }));
  const incoherent = ({ router, destination }) => {
    if (destination < router) return towards(router, router - 1).slice(0, 1);
    return [...towards(router, router + 1), ...(router === 2 ? towards(2, 1).slice(1) : [])];
  };

  test('the incoherent line is free, as a head takes whichever channel comes free', () => {
    const verdict = judge(routedBy(line, { route: incoherent, drainVcs: true }, 1));
    expect(verdict).toMatchObject({ verdict: 'free', basis: 'false-cycles', connected: true });
    expect(verdict.livelock).toMatchObject({ destination: 3 });
  });

  test('it deadlocks if a head commits to one channel', () => {
    // The state plays the router's choice: twice back over B2, whether or not that is free.
    const route = (head) => {
      const ways = incoherent(head);
      if (head.router !== 2 || head.destination !== 3) return ways;
      return head.state < 2 ? [{ ...ways[1], state: head.state + 1 }] : [ways[0]];
    };
    const verdict = judge(routedBy(line, { route, drainVcs: true, stateBits: 2 }, 1));
    expect(verdict).toMatchObject({ verdict: 'deadlock', connected: true, livelock: null });
    expectClosed(verdict.witness);
  });

  /** Ten routers. The link from 8 has `extras` more VCs, which packets may borrow. */
  function falseCycleRing(extras) {
    const route = (head) => {
      if (head.shorterWay('x') < 0) return [{ port: 'west', vcs: [head.sign('x') > 0 ? 1 : 0] }];
      const parity = head.destination % 2;
      let vc = head.injected ? parity : head.inVc;
      if (vc >= 4) vc = parity ? 2 : 3;
      else if (!head.injected && head.router === 0) vc ^= 2;
      const borrowed = head.router === 8 ? indices(extras).map((extra) => 4 + extra) : [];
      return [
        { port: 'east', vcs: [vc] },
        { port: 'east', vcs: borrowed, wait: false },
      ];
    };
    return routedBy(ring(10), { route, drainVcs: true }, 4 + extras);
  }

  test('every cycle of the ring needs its fifth VC twice, so a sixth makes one true', () => {
    expect(judge(falseCycleRing(1))).toMatchObject({ verdict: 'free', basis: 'false-cycles' });
    const verdict = judge(falseCycleRing(2));
    expect(verdict).toMatchObject({ verdict: 'deadlock', basis: 'true-cycle' });
    expectClosed(verdict.witness);
  });

  test('the verdict is unknown when the search runs out of budget', () => {
    const verdict = judge(falseCycleRing(1), 300);
    expect(verdict).toMatchObject({ verdict: 'unknown', basis: 'budget' });
    expectClosed(verdict.witness);
  });

  test.each([[[4, 4]], [[5, 5]], [[3, 3, 3]]])(
    'highest-positive-last as published is free on %j, and can livelock',
    (sides) => {
      const grid = mesh(sides);
      const verdict = judge(routedBy(grid, highestPositiveLast(grid, Infinity), 1));
      expect(verdict).toMatchObject({ verdict: 'free', basis: 'waiting-graph', connected: true });
      expect(verdict.livelock).not.toBeNull();
    },
  );
});

test('an escape channel proves nothing if packets may queue in one VC', () => {
  const grid = mesh([3, 3]);
  expect(judge(routedBy(grid, duato(grid), 2)).basis).toBe('escape-channels');
  const verdict = judge(routedBy(grid, { ...duato(grid), drainVcs: false }, 2));
  expect(verdict).toMatchObject({ verdict: 'unknown', basis: 'shared-buffers' });
});

test('a deadlock is still found when only some destinations fit the budget', () => {
  const design = network('--topology torus --size 8x8 --vcs 1');
  expect(judge(design, 1500).verdict).toBe('deadlock');
  expect(judge(network('--size 8x8 --routing duato'), 1500).verdict).toBe('unknown');
});

test.each([
  [
    'offers nothing',
    (head) => (head.router === 1 ? [] : [{ port: 'east' }]),
    /router 1 for destination 0/,
  ],
  [
    'leaves the mesh',
    () => [{ port: 'east' }],
    /router 2 for destination 0: no link leaves by port east/,
  ],
  [
    'circles',
    (head) => [{ port: head.router === 2 ? 'west' : 'east' }],
    /for destination 0 never arrives/,
  ],
])('routing that %s is not connected', (_, route, message) => {
  const verdict = judge(routedBy(mesh([3]), { route }, 1));
  expect(verdict).toMatchObject({ verdict: 'deadlock', basis: 'dead-end', connected: false });
  expect(verdict.deadEnd.message).toMatch(message);
});

test('in-order narrows the dependencies to one lane', () => {
  const count = (flags) => verdictOn(`--size 8x8 ${flags}`).dependencies;
  expect(count('--vcs 3 --ordering any')).toBe(9 * 388);
  expect(count('--vcs 3')).toBeGreaterThan(388);
  expect(count('--vcs 3')).toBeLessThan(3 * 388);
});

test('for random routes round a ring, it agrees with following every packet', () => {
  const size = 6;
  const numbers = (max) =>
    fc.array(fc.nat(max), { minLength: size * size, maxLength: size * size });
  const verdicts = new Set();
  const agrees = (splits, classes) => {
    const route = (head) => {
      const { router, destination } = head;
      const goesUp = (destination - router + size) % size <= splits[destination];
      const vc = (classes[router * size + destination] + head.inVc) % 3;
      return [{ port: goesUp ? 'east' : 'west', vcs: [head.injected ? destination % 3 : vc] }];
    };
    const design = routedBy(ring(size), { route }, 3);
    const routes = indices(size * size).map(
      (n) => routesBetween(design, n % size, (n / size) | 0)[0],
    );
    const pairs = routes.flatMap((steps) =>
      steps.slice(1).map((step, index) => [steps[index], step].map((c) => JSON.stringify(c))),
    );
    // Dependencies that lead to no other are struck out; any that remain close a cycle.
    let left = pairs;
    for (const _ of pairs) left = left.filter(([, to]) => left.some(([from]) => from === to));

    const { verdict, dependencies } = judge(design);
    verdicts.add(verdict);
    expect(dependencies).toBe(new Set(pairs.map(String)).size);
    expect(verdict === 'free').toBe(left.length === 0);
  };
  fc.assert(fc.property(numbers(size - 1), numbers(2), agrees), { seed: 1, numRuns: 50 });
  expect([...verdicts]).toEqual(expect.arrayContaining(['free', 'deadlock']));
});
