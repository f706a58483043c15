// The proof for all time is in the soak. These show that it can fail.
import { expect, test } from 'vitest';
import { goalsOf } from '../../../flows/prove/goals.ts';
import { proveGoal } from '../../../flows/prove/prove.ts';
import { generatedSubject } from '../../../flows/prove/subject.ts';
import { bits, concat, resize, writeVerilog, xor } from '../../../hdl/index.ts';
import { designOf } from '../../support/cli.ts';
import { lateFull } from '../../support/crossings.ts';
import { misread } from '../../support/plant.ts';
import { namesWith, verdictsWithFault } from '../../support/prove.ts';

const NETWORK = 'network --size 1x1 --vcs 1 --width 1 --clocks 0:a --active-low-reset';

async function verdictsOnPart(prefix, edit, bound) {
  const goal = goalsOf(await designOf(NETWORK)).find((each) => each.prefix === prefix);
  const verilog = edit(writeVerilog(goal.module, 'top'));
  const subject = (folder) => generatedSubject(folder, goal.module, verilog, 'top');
  return proveGoal({ ...goal, prefix: '', subject }, { seconds: 500, bound });
}

test.each([
  ['nothing wrong', (verilog) => verilog, []],
  ['a full flag that is off by one', lateFull('top'), ['no-loss', 'in-order']],
  [
    'a beat that is always taken',
    misread('top_crossing_read', 'ready', "1'b1"),
    ['no-loss', 'in-order'],
  ],
  // It is sound wherever the two clocks rise together.
  [
    "a reader on the writer's clock",
    misread('top', 'read_clk', 'clk'),
    ['no-loss', 'no-duplicate', 'in-order'],
  ],
])('a FIFO with %s fails just what it should', async (_fault, edit, failed) => {
  expect(namesWith('failed', await verdictsOnPart('crossing/', edit, 14))).toEqual(failed);
});

test('a pointer is proved to be in Gray code, and a binary one is not', async () => {
  const [sound] = await verdictsOnPart('crossing-write/', (verilog) => verilog);
  expect(sound).toMatchObject({ name: 'gray-code', status: 'proved' });
  const binary = ({ write_gray: code }) => ({
    write_gray: xor(...bits(code).map((_, by) => resize(concat(bits(code).slice(by)), code.width))),
  });
  const [faulty] = await verdictsWithFault(NETWORK, binary, { part: 'crossing-write' });
  expect(faulty.status).toBe('failed');
});
