import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { judge } from '../../../analysis/deadlock/verdict.ts';
import { routeFigures } from '../../../analysis/routes.ts';
import { run } from '../../../cli/run.ts';
import { CheckError, InputError } from '../../../design/errors.ts';
import { indices, sum } from '../../../design/numbers.ts';
import { Budget, SEARCH_PROGRESS } from '../../../design/routing/application/budget.ts';
import { mergedFlows } from '../../../design/routing/application/flows.ts';
import { leastDetour } from '../../../design/routing/application/least-detour.ts';
import { LinkGraph } from '../../../design/routing/application/link-graph.ts';
import { Queues, USUAL_TIMING } from '../../../design/routing/application/queues.ts';
import { liveNodes } from '../../../design/topologies/graph.ts';
import { Random } from '../../../model/random.ts';
import { flowsFlag, transposeFlows } from '../../support/flows.ts';
import { figuresOf, network, routesBetween } from '../../support/networks.ts';

const TRANSPOSE = transposeFlows(4, 0.3);
const spelt = (design, [from, to]) =>
  routesBetween(design, from, to).map((route) => route.map(({ port }) => port[0]).join(''));

test.each([
  '--size 4x4 --routing apsra',
  '--size 3x3 --routing lar',
  '--size 4x4 --faults 1-2 --routing apsra',
  '--size 4x4 --faults 5,10-11 --routing faultolerer',
  '--topology ring --size 6 --routing faultolerer',
  '--topology fat-tree --size 8 --routing lar',
])('%s serves all pairs on one VC, without a cycle', (flags) => {
  const verdict = judge(network(`${flags} --vcs 1`));
  expect(verdict).toMatchObject({ basis: 'dependency-graph', connected: true });
});

describe('apsra', () => {
  test('takes no route from transpose, whose shortest routes close no cycle', () => {
    const design = network(`--routing apsra --vcs 1 ${flowsFlag(TRANSPOSE)}`);
    const counts = [1, 2, 3].map((k) => spelt(design, [k, 4 * k]).length);
    expect(counts).toEqual([2, 6, 20]);
    expect(sum(TRANSPOSE.map((flow) => spelt(design, flow).length))).toBe(76);
  });

  test('bans one turn of each of the two cycles round a square', () => {
    expect(figuresOf('--size 2x2 --routing apsra').paths).toEqual({ permitted: 14, shortest: 16 });
  });
});

describe('lar', () => {
  const mostOnALink = (design) => {
    const hops = TRANSPOSE.flatMap(([from, to]) => routesBetween(design, from, to)[0]);
    const links = hops.map(({ router, port }) => `${router} ${port}`);
    return Math.max(...links.map((link) => links.filter((other) => other === link).length));
  };

  test('gives each flow of transpose links of its own, where xy has three on one', () => {
    const design = network(`--routing lar --vcs 1 ${flowsFlag(TRANSPOSE)}`);
    expect(design.ordered).toBe(true);
    expect(routeFigures(design).hops.max).toBe(6);
    expect([network('--vcs 1'), design].map(mostOnALink)).toEqual([3, 1]);
  });

  test('estimates the wait of an M/D/1 queue, and more for bursts', () => {
    const graph = new LinkGraph(network('--size 2').topology);
    const [flow] = mergedFlows([{ source: 0, destination: 1, rate: 0.2, length: 4 }]);
    const waitWith = (burstiness) => {
      const queues = new Queues(graph, [flow], { ...USUAL_TIMING, burstiness });
      queues.add(flow, graph.leaving[0], 1);
      return queues.meanWait();
    };
    // At each of two outputs, the load times the service time over twice the idle share.
    expect(waitWith(1)).toBeCloseTo((2 * 0.2 * 4) / (2 * 0.8));
    expect(waitWith(2)).toBeGreaterThan(3 * waitWith(1));
  });
});

describe('faultolerer', () => {
  const CROSSING = [
    [0, 2, 0.9],
    [0, 1, 0.7],
    [1, 2, 0.4],
  ];

  test('detours the heavy flow where that costs less than detouring the two light ones', () => {
    const design = network(`--size 3x2 --vcs 1 --routing faultolerer ${flowsFlag(CROSSING)}`);
    expect(CROSSING.flatMap((flow) => spelt(design, flow))).toEqual(['nees', 'e', 'e']);
  });

  function simpleRoutes(graph, flow, most, route = [], seen = [graph.startOf(flow)]) {
    if (seen.at(-1) === flow.destination) return [route];
    if (route.length === most) return [];
    return graph.leaving[seen.at(-1)]
      .filter((link) => !seen.includes(graph.endOf(link)))
      .flatMap((link) =>
        simpleRoutes(graph, flow, most, [...route, link], [...seen, graph.endOf(link)]),
      );
  }

  function isLegal(flows, routes, capacity) {
    const loadOn = (link) =>
      sum(routes.map((route, i) => (route.includes(link) ? flows[i].rate : 0)));
    let turns = routes.flatMap((route) => route.slice(1).map((next, hop) => [route[hop], next]));
    for (let before = -1; turns.length !== before; ) {
      before = turns.length;
      const waiting = new Set(turns.map(([link]) => link));
      turns = turns.filter(([, next]) => waiting.has(next));
    }
    return turns.length === 0 && routes.flat().every((link) => loadOn(link) <= capacity + 1e-9);
  }

  function bruteForce(graph, flows, limits, routes = []) {
    if (!isLegal(flows, routes, limits.capacity)) return Infinity;
    const flow = flows[routes.length];
    if (!flow) return sum(flows.map((f, i) => f.rate * (routes[i].length - graph.shortest(f))));
    const choices = simpleRoutes(graph, flow, graph.shortest(flow) + limits.detour);
    return Math.min(
      ...choices.map((route) => bruteForce(graph, flows, limits, [...routes, route])),
    );
  }

  test.each([
    ['--size 3x3', 5, { capacity: 0.9, detour: 2 }],
    ['--topology ring --size 5 --routing up-down', 16, { capacity: 2.2, detour: 1 }],
  ])('matches brute force on %s', (flags, count, limits) => {
    const graph = new LinkGraph(network(flags).topology);
    const nodes = liveNodes(graph.topology).length;
    const costs = indices(25).map((seed) => {
      const random = new Random(seed);
      const rows = indices(count).map(() => ({
        source: random.below(nodes),
        destination: random.below(nodes),
        rate: (4 + random.below(6)) / 10,
      }));
      const flows = mergedFlows(rows);
      const found = leastDetour(graph, flows, limits, new Budget('test', 600, Error));
      const routes = flows.map((flow) => found?.routes.get(flow) ?? []);
      expect(isLegal(flows, routes, limits.capacity)).toBe(true);
      expect(found?.cost ?? Infinity).toBeCloseTo(bruteForce(graph, flows, limits));
      return found?.cost ?? Infinity;
    });
    expect(costs).toContain(Infinity);
    expect(costs.some((cost) => cost > 0 && cost < Infinity)).toBe(true);
  });

  test('loadable tables keep their layout when a router dies', () => {
    const flags = `--size 3x2 --routing faultolerer --loadable ${flowsFlag([
      [3, 5, 0.1],
      [4, 5, 0.1],
    ])}`;
    const [whole, broken] = ['', ' --faults 4'].map((faults) => {
      const { config } = network(flags + faults).router.routing;
      return config.map(({ name, valueAt }) => `${name} ${indices(6).map(valueAt).join('')}`);
    });
    expect(whole).toEqual(['flow_3_5 000110', 'flow_4_5 000010']);
    expect(broken).toEqual(['flow_3_5 113400', 'flow_4_5 000000']);
  });
});

test('one file gives sim both its routes and its traffic', async () => {
  const flows = flowsFlag(transposeFlows(4, 0.5));
  const saturates = async (routing) => {
    const { output } = await run(
      `sim --routing ${routing} ${flows} --warmup 200 --cycles 600 --json`.split(' '),
    );
    return JSON.parse(output).saturated;
  };
  expect([await saturates('xy'), await saturates('lar')]).toEqual([true, false]);
});

test.each([
  ['--topology ring --size 5 --routing apsra', InputError, /no routes exist: any shortest/],
  ['--size 3x3 --faults 4 --routing lar', InputError, /no routes exist: any shortest/],
  ['--size 2x2 --routing faultolerer --link-capacity 0.03', InputError, /no routes exist.* 0.03/],
  [
    '--routing apsra --search-seconds 0',
    CheckError,
    /--search-seconds 0 is spent.* may still exist/,
  ],
  ['--routing faultolerer --loadable', InputError, /at most 128 flows, not 240/],
  ['--size 2x2 --routing lar --max-detour 2', InputError, /applies only to faultolerer/],
])('%s is refused', (flags, kind, message) => {
  expect(() => network(flags)).toThrow(kind);
  expect(() => network(flags)).toThrow(message);
});

test.each([
  [[0, 16, 0.1], /table.csv:2: destination 16 is not valid: expected a node from 0 to 15/],
  [[3, 3, 0.1], /has no flow between two different live nodes/],
])('the flow %j is refused', (row, message) => {
  expect(() => network(`--routing lar ${flowsFlag([row])}`)).toThrow(message);
});

test('a search says how it is going every two seconds', () => {
  const said = [];
  const listen = (words) => said.push(words);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  subscribe(SEARCH_PROGRESS.name, listen);
  onTestFinished(() => {
    clock.mockRestore();
    unsubscribe(SEARCH_PROGRESS.name, listen);
  });
  const budget = new Budget('lar', 5, Error);
  for (const second of indices(5)) {
    clock.mockReturnValue(1000 * second);
    budget.step(() => 'busy');
  }
  expect(said).toEqual(['lar: 2 s of 5: busy', 'lar: 4 s of 5: busy']);
});
