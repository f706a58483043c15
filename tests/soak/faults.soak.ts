import { expect, test } from 'vitest';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { expectClean } from '../support/lint.ts';
import { lockstep } from '../support/lockstep.ts';
import { flood, network } from '../support/networks.ts';

test.each([
  '--routing hipfar --size 3x3',
  '--routing hipfar --size 3x3 --faults 4',
  '--routing rr-2d --size 3x3',
  '--routing rr-2d --size 3x3 --faults 0-3',
  '--routing rr-2d --size 3x3 --faults 4,7-8',
  '--routing rr-3d --size 2x2x2',
  '--routing rr-3d --size 2x2x2 --faults 0-4',
])('%s drains a flood on the Verilog', async (flags) => {
  await expectClean(`network ${flags} --width 8`);
  const more = ['--rtl', '--simulator', 'icarus'];
  const { packets, dropped, sent } = await flood(`${flags} --width 8`, { frames: 12, more });
  expect(packets + dropped).toBe(sent);
});

test.each([
  '--routing hipfar --link-stages 1',
  '--routing duato --faults 0-1',
  '--routing source --faults 0-1',
  '--routing odd-even --faults 0-1 --classes 2 --vcs 2',
  '--routing xy --faults 1 --pipeline single-cycle --flow-control ready-valid',
  '--routing xy --faults 1 --pipeline single-cycle --flow-control on-off',
])('%s matches the model', (flags) =>
  lockstep(`network --size 2x2 --width 8 ${flags}`, { cycles: 300 }),
);

const guardable = Object.keys(PIPELINES).filter(
  (pipeline) => !network(`--size 2x2 --pipeline ${pipeline}`).router.plan.wires?.length,
);

test.each(guardable)('%s drains frames into a dead link', (pipeline) =>
  lockstep(`network --size 2x2 --width 8 --routing xy --faults 1-3 --pipeline ${pipeline}`, {
    cycles: 300,
  }),
);
