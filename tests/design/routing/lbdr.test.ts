import { expect, test } from 'vitest';
import { judge } from '../../../analysis/deadlock/verdict.ts';
import { routeFigures } from '../../../analysis/routes.ts';
import { indices } from '../../../design/numbers.ts';
import { abacusRules, wiresOf } from '../../../design/routing/beads.ts';
import { COMPASS, entryPort, legsOf, TURNS } from '../../../design/routing/compass.ts';
import { lbdr } from '../../../design/routing/lbdr.ts';
import { uncoveredPair } from '../../../design/routing/lbdr-cover.ts';
import { TURN_MODELS } from '../../../design/routing/lbdr-options.ts';
import { mesh } from '../../../design/topologies/mesh.ts';
import { toDigits } from '../../../design/topologies/topology.ts';
import { describe } from '../../../index.ts';
import { runOnModel } from '../../../model/subject.ts';
import { fixedLength } from '../../../model/traffic/lengths.ts';
import { figuresOf, network, routedBy, verdictOn } from '../../support/networks.ts';
import { everyHop } from './walk.ts';

function forbiddenHops(routed, rules) {
  const { ports, position } = routed.topology;
  const isTurn = (turn, { arrival, hop }) => {
    const [from, to] = legsOf(turn);
    return (
      ports[arrival.inPort].name === entryPort(from) && ports[hop.port].name === COMPASS[to].port
    );
  };
  return everyHop(routed).filter((step) =>
    TURNS.some(
      (turn) => isTurn(turn, step) && !rules(turn, ...toDigits(step.arrival.router, position)),
    ),
  );
}

const withBeads = (topology, rows, kind = 'lbdr') =>
  routedBy(topology, lbdr(kind, topology, abacusRules(rows)), 1);

test.each([
  ['4x4', 400, 450],
  ['8x8', 19_488, 32_928],
])('under odd-even on %s, LBDR keeps %i paths and LBDR-e all %i', (size, plain, extended) => {
  const pathsOf = (routing) =>
    figuresOf(`--size ${size} --vcs 1 --routing ${routing}`).paths.permitted;
  const found = ['lbdr --turns odd-even', 'lbdr-e --turns odd-even', 'odd-even'].map(pathsOf);
  expect(found).toEqual([plain, extended, extended]);
});

test.each(['xy', 'west-first', 'north-last', 'negative-first'])(
  'the bits for %s give its every hop',
  (name) => {
    const hopsOf = (routing) =>
      everyHop(network(`--size 4x3 --vcs 1 --routing ${routing}`))
        .map((step) => JSON.stringify(step))
        .sort();
    expect(hopsOf(`lbdr --turns ${name}`)).toEqual(hopsOf(name));
  },
);

test.each(Object.keys(TURN_MODELS))('neither kind takes a turn that %s forbids', (turns) => {
  for (const kind of ['lbdr', 'lbdr-e']) {
    const design = network(`--size 5x4 --vcs 1 --routing ${kind} --turns ${turns}`);
    expect(forbiddenHops(design, TURN_MODELS[turns](design.topology))).toEqual([]);
  }
});

test.each(['nw:2x2', 'sw:2x1', 'ne:1x2', 'se', 'nw,sw,ne,se', 'nw:2x2,se:2x2'])(
  'a mesh less %s is covered by default',
  (corners) => {
    for (const routing of ['lbdr', 'lbdr-e', 'abtm']) {
      const verdict = verdictOn(`--size 5x5 --missing ${corners} --vcs 1 --routing ${routing}`);
      expect(verdict).toMatchObject({ verdict: 'free', connected: true });
    }
  },
);

test.each([
  [
    '--size 3x3 --missing 5 --routing lbdr',
    /cannot cover this shape: it has no way from \(2,0\) to \(2,2\)/,
  ],
  ['--size 3x3 --missing 4 --routing abtm', /cannot cover this shape/],
  [
    '--size 3x3 --missing ne --routing lbdr --turns xy',
    /--turns xy leaves no way from .* Try --turns fitted/,
  ],
  ['--routing lbdr --ban EN,NE', /--ban EN,NE leaves no way/],
  ['--routing lbdr --ban NW,SW --turns xy', /--turns xy would have no effect/],
  ['--size 2x2x2 --routing lbdr', /needs a 2D mesh/],
  ['--routing abtm --bead-period 9', /would have no effect/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});

test("describe gives every router's bits", () => {
  const { routerConfig } = describe('routing', { size: '2x2', routing: 'lbdr', ban: 'nw,sw' });
  const valuesOf = (field) => routerConfig.find(({ name }) => name === field).values;
  expect(['c_e', 'r_ne', 'r_nw'].map(valuesOf)).toEqual([
    [1, 0, 1, 0],
    [1, 1, 0, 0],
    [0, 0, 0, 0],
  ]);
});

test('every setting of the beads of a 3x3 mesh is connected, free of deadlock and within its turns', () => {
  const topology = mesh([3, 3]);
  for (const setting of indices(729)) {
    const rows = toDigits(setting, Array(6).fill({ radix: 3 }));
    const beads = { cw: rows.slice(0, 3), ccw: rows.slice(3) };
    const routed = withBeads(topology, beads);
    expect(judge(routed)).toMatchObject({ verdict: 'free', connected: true });
    expect(forbiddenHops(routed, abacusRules(beads))).toEqual([]);
  }
});

test('with above and below swapped, the beads allow a deadlock', () => {
  const topology = mesh([4, 4]);
  const rules = abacusRules({ cw: [1, 1, 1, 1], ccw: [1, 1, 1, 1] });
  const swapped = lbdr('lbdr-e', topology, (turn, x, y) => rules(turn, x, 3 - y));
  expect(judge(routedBy(topology, swapped, 1)).verdict).toBe('deadlock');
});

test('beside a missing corner, a bead is safe exactly within its wire', () => {
  const { topology } = network('--size 4x4 --missing nw:1x2');
  expect(wiresOf(topology)[1]).toEqual({ bottom: 0, top: 1, movable: true });
  const covers = (row) => {
    const rules = abacusRules({ cw: [0, row, 0, 0], ccw: [0, row, 0, 0] });
    return uncoveredPair(lbdr('lbdr', topology, rules), topology) === undefined;
  };
  expect(indices(4).map(covers)).toEqual([true, true, false, false]);
});

test('with all beads at the top, transpose is fully adaptive', () => {
  const top = [3, 3, 3, 3];
  const routed = withBeads(mesh([4, 4]), { cw: top, ccw: top });
  const { route } = routed.router.routing;
  const portsFrom = (router, destination) =>
    route({ router, destination, inPort: 0, inVc: 0, state: 0 }).length;
  expect([portsFrom(3, 12), portsFrom(12, 3), portsFrom(6, 9), portsFrom(9, 6)]).toEqual([
    2, 2, 2, 2,
  ]);
  expect(routeFigures(routed).adaptiveness).toBeLessThan(1);
});

test('a flow two rows from the beads moves them by tug-war, and not by arm-wrestling', () => {
  const flows = [{ source: 6, destination: 5, rate: 0.5, lengths: fixedLength(2) }];
  const traffic = { kind: 'flows', flows, arrivals: 'bernoulli', burst: 1 };
  const movesUnder = (policy) => {
    const design = network(`--size 3x3 --vcs 1 --beads negative-first --routing abtm-${policy}`);
    return runOnModel(design, { traffic, warmup: 0, cycles: 2000, seed: 1 }).events.beadMove ?? 0;
  };
  expect(movesUnder('arm-wrestling')).toBe(0);
  expect(movesUnder('tug-war')).toBeGreaterThanOrEqual(4);
});
