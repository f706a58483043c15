// Interconnects of many shapes, under random traffic.
import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { expectClean } from '../support/lint.ts';
import { lockstep } from '../support/lockstep.ts';

const SEED = Number(process.env.SOAK_SEED ?? 1);
const LITE = 'protocol=axi4-lite';

const managers = (count) =>
  indices(count).map((index) => `m${index}${index % 3 === 2 ? `:${LITE}` : ''}`);
const subordinates = (count) =>
  indices(count).map(
    (index) => `s${index}:base=${index}M:size=64K${index % 3 === 1 ? `:${LITE}` : ''}`,
  );
const ports = (many, few = many) =>
  `--managers ${managers(many)} --subordinates ${subordinates(few)}`;

const CROSSED =
  `--managers a:clock=x,b,c:${LITE}:clock=y ` +
  `--subordinates p:base=0:size=8K:clock=y,q:base=8K:size=100:${LITE}:clock=x,r:base=1M:size=1M`;

const SHAPES = [
  ports(1),
  `${ports(1)} --outstanding 1 --id-width 1 --depth 1`,
  '--managers a --subordinates all:base=0:size=4K --address-width 12',
  `--managers a:${LITE} --subordinates p:base=4:size=4:${LITE}`,
  `--managers a,b:${LITE}:width=64 --width 128 --subordinates p:base=8:size=40:${LITE}:width=64,q:base=48:size=5000:${LITE}`,
  `${ports(3, 2)} --width 1024 --outstanding 3`,
  '--managers a,b --subordinates p:base=0:size=4K,q:base=8E:size=8E --address-width 64 --id-width 24',
  `${ports(2, 3)} --outstanding 40 --id-width 8 --memory bram --depth 8`,
  `--managers a --width 1024 --subordinates p:base=0:size=64K:${LITE}:clock=slow`,
  `${ports(10, 7)} --size 2x2`,
  `${ports(17, 2)} --outstanding 2`,
  '--managers a:write-buffer=2,b:write-buffer=256,c:write-buffer=7:clock=x --subordinates p:base=0:size=8K --async-reset',
  `${ports(3)} --size 2x2 --link-stages 2 --async-reset`,
  `${ports(4)} --topology ring --size 4`,
  `${ports(4, 3)} --topology torus --size 3x3 --active-low-reset`,
  '--managers a:node=2,b:node=0 --subordinates p:base=0:size=8K:node=3,q:base=8K:size=8K --size 4',
  `${CROSSED} --async-reset --active-low-reset`,
];

test.each(SHAPES)('%s is clean, matches its model and drains', async (flags) => {
  await expectClean(`axi ${flags}`);
  await lockstep(`axi ${flags}`, { cycles: 200, seed: SEED });
  await lockstep(`axi ${flags}`, { cycles: 20_000, seed: SEED, simulator: 'verilator' });
});

const RATIOS = indices(7).flatMap((index) => [`1:${index + 1}`, `${index + 1}:1`]);

test.each([...RATIOS.slice(1), '3:7:1', '31:32:30'])(
  'crossings at %s lose nothing',
  async (text) => {
    const options = { cycles: 20_000, seed: SEED, ratio: text.split(':').map(Number) };
    const { passed } = await lockstep(`axi ${CROSSED}`, { ...options, simulator: 'verilator' });
    expect(passed).toBe(true);
  },
);
