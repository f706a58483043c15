// Every block's exported folder, through its own Makefile.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listCatalog } from '../../design/catalog/index.ts';
import { BLOCK_NAMES, BLOCKS } from '../../design/design.ts';
import { contentsOf, exportOf, make, timingOf } from '../support/export.ts';

const SMALL = 'network --size 2x2 --vcs 1 --depth 2 --width 8';

const designs = [
  ...BLOCK_NAMES.map((block) => `${block} ${Object.keys(BLOCKS[block].examples)[0]}`),
  'arbiter --inputs 1 --active-low-reset',
  'axi --managers cpu:clock=cpu,dma:protocol=axi4-lite --subordinates ram:base=0:size=64K,uart:protocol=axi4-lite:base=1M:size=256:clock=io --width 64 --active-low-reset',
  'network --size 1x1 --width 1',
  `${SMALL} --tkeep --tuser 3 --named-ports --clocks 0:cpu,3:tb --async-reset`,
  `${SMALL} --clocks 0:cpu,1:cpu,2:video --active-low-reset`,
];

test.each(designs)('%s lints, passes under both simulators, and is timed', async (args) => {
  const folder = await exportOf(`${args} --name a_ --cycles 400`);
  expect(await make(folder, 'lint')).toMatchObject({ failed: false, all: '' });
  for (const target of ['sim-icarus', 'sim-verilator']) {
    const { failed, all } = await make(folder, target);
    expect(failed, all).toBe(false);
    expect(all).not.toMatch(/warning/i);
  }
  expect(await timingOf(folder, 'a_')).not.toMatch(/error|warning/i);
});

const examples = new Set(listCatalog().map(({ example }) => example.join(' ')));

test.each([...examples])('%s is made again from its config.yaml', async (args) => {
  const folder = await exportOf(`${args} --cycles 50`);
  const [block] = args.split(' ');
  const again = await exportOf([block, '--config', join(folder, 'config.yaml'), '--cycles', '50']);
  expect(contentsOf(again)).toEqual(contentsOf(folder));
});
