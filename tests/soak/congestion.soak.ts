import { describe, expect, test } from 'vitest';
import { lockstep } from '../support/lockstep.ts';
import { flood } from '../support/networks.ts';

const DESIGNS = [
  '--routing odd-even --vcs 1 --selection nop --arbiter cais',
  '--routing dyad --vcs 1 --selection congestion-flag --arbiter congestion-wrr',
  '--routing west-first --vcs 1 --selection q-routing',
  '--routing mad-y --selection c-routing',
  '--routing hara --selection haraq --mean-packet 1',
].map((flags) => `--size 3x3 --depth 2 --width 16 ${flags}`);

describe.each(DESIGNS)('%s', (flags) => {
  // Lockstep ends by draining the network, and fails if a frame stays behind.
  test.each(['', ' --faults 4-5'])('agrees with its model%s', async (fault) => {
    await lockstep(`network ${flags}${fault}`, { cycles: 600 });
  });

  test.each(['', ' --faults 4-5'])('drains a flood on the Verilog%s', async (fault) => {
    const more = ['--rtl', '--simulator', 'icarus'];
    const { packets, dropped, sent } = await flood(`${flags}${fault}`, { frames: 6, more });
    expect(packets + dropped).toBe(sent);
    if (fault === '') expect(packets).toBe(sent);
  });
});

test.each([
  '--size 3x3 --missing nw --routing lbdr --vcs 1 --selection nop',
  '--topology torus --size 3x2 --routing star-channel --depth 2 --selection nop',
  '--size 3x2 --routing tests/generators/routing/wander.ts --depth 2 --selection nop',
  '--size 2x2x2 --routing abonf --vcs 1 --selection nop',
  '--size 2x2 --routing hara --classes 2 --vcs 4 --depth 2 --selection haraq',
  '--size 5x3 --routing dyad --vcs 1 --depth 2 --selection c-routing --memory bram',
  '--size 2x3 --routing abtm --vcs 1 --selection q-routing',
])('%s agrees with its model', async (flags) => {
  await lockstep(`network ${flags} --width 8`, { cycles: 500 });
});
