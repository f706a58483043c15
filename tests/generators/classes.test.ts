import { expect, test } from 'vitest';
import { describeDesign } from '../../generators/description.ts';
import { designOf } from '../support/cli.ts';
import { lintAndRun } from '../support/lockstep.ts';
import { play } from '../support/play.ts';

test.each([
  '--size 2 --classes 3 --class-priority --ordering any',
  '--size 2x2 --classes 2 --vcs 2 --routing west-first',
])('a network with %s is clean, and matches its model', async (flags) => {
  await lintAndRun(`network --width 4 ${flags}`, { cycles: 300 });
});

test('endpoint class * nodes + node goes on at full rate beside a class that is stuck', async () => {
  const design = await designOf('network --size 2 --width 4 --classes 2');
  expect(describeDesign(design)).toMatchObject({ nodes: 2, endpoints: 4, addressWidth: 1 });
  const seen = new Set();
  await play(design, 60, {
    drive(pins) {
      // Both classes of node 0 send to node 1, where only class 1 reads.
      pins.pin('s_axis_tvalid').value = 0b0101;
      pins.pin('s_axis_tdest').value = 0b0101;
      pins.pin('s_axis_tdata').value = 0x0a05;
      pins.pin('m_axis_tready').value = 0b1000;
    },
    watch(pins, cycle) {
      const values = ['s_axis_tready', 'm_axis_tvalid', 'm_axis_tdata'].map((pin) => pins.pin(pin));
      if (cycle >= 40) seen.add(values.map(({ value }) => value.toString(16)).join(' '));
    },
  });
  expect([...seen]).toEqual(['e a a050']);
});
