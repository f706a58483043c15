// Random adaptive algorithms, with detours. None that the checker calls free may hang.
import { expect, test } from 'vitest';
import { judge } from '../../analysis/deadlock/verdict.ts';
import { indices } from '../../design/numbers.ts';
import { Random } from '../../model/random.ts';
import { fileWith } from '../support/cli.ts';
import { flood, network } from '../support/networks.ts';

const SIDE = 3;
const ALGORITHMS = 60;
const BUDGET = 200_000;
const STEPS = { east: [1, 0], west: [-1, 0], north: [0, 1], south: [0, -1] };

/** Dimension order on VC 0, with extra ways at random. The state allows a packet one detour. */
function randomCandidates(random, odds, router, destination, state) {
  const place = (node) => [node % SIDE, Math.floor(node / SIDE)];
  const [[x, y], [toX, toY]] = [place(router), place(destination)];
  const ways = Object.entries(STEPS)
    .filter(([, [dx, dy]]) => [x + dx, y + dy].every((at) => at >= 0 && at < SIDE))
    .map(([port, [dx, dy]]) => ({ port, useful: dx * (toX - x) + dy * (toY - y) > 0 }));
  const first = ways.find(({ useful }) => useful);
  return ways.flatMap((way) => {
    const { port, useful } = way;
    const chances = useful ? [way === first ? 1 : odds, 0.8] : [odds / 4, odds];
    const vcs = useful || state === 0 ? [0, 1].filter((vc) => random.chance(chances[vc])) : [];
    return [{ port, vcs, state: useful ? state : 1 }];
  });
}

test('free means that a flood drains', async () => {
  const random = new Random(1);
  const seen = {};
  for (const index of indices(ALGORITHMS)) {
    const odds = [0.02, 0.06, 0.15][index % 3];
    const table = indices(SIDE ** 2).map((router) =>
      indices(SIDE ** 2).map((node) =>
        [0, 1].map((s) => randomCandidates(random, odds, router, node, s)),
      ),
    );
    const source = `const table = ${JSON.stringify(table)};
      export default { name: 'random', stateBits: 1, drainVcs: true,
        route: (head) => table[head.router][head.destination][head.state] };`;
    const flags = `--size 3x3 --depth 1 --routing ${fileWith(source, 'random.mjs')} --allow-deadlock`;
    const { verdict, basis } = judge(network(flags), BUDGET);
    if (basis === 'budget') continue;
    const { drained } = await flood(flags, { frames: 200, seed: index });
    if (verdict === 'free') expect(drained, `algorithm ${index}`).toBe(true);
    const outcome = `${basis}, ${drained ? 'drained' : 'hung'}`;
    seen[outcome] = (seen[outcome] ?? 0) + 1;
  }
  process.stderr.write(`${JSON.stringify(seen)}\n`);
  expect(Object.keys(seen)).toEqual(
    expect.arrayContaining(['waiting-graph, drained', 'false-cycles, drained', 'true-cycle, hung']),
  );
});
