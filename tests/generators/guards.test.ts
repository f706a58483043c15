import { expect, test } from 'vitest';
import { describeDesign } from '../../generators/description.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { lockstep as runLockstep } from '../../sim-tb/lockstep.ts';
import { lint } from '../support/lint.ts';
import { verdictOf } from '../support/lockstep.ts';
import { network } from '../support/networks.ts';
import { play } from '../support/play.ts';

const SMALL = '--size 2x2 --width 8 --depth 2';

/** Node 0 sends one beat to each of these in turn. Gives who got one, and the counts of `dropped`. */
async function fateOf(design, destinations, inputs = {}) {
  const fate = { arrived: [], flagged: 0, dropped: [] };
  let sent = 0;
  await play(design, 40, {
    drive(pins) {
      for (const [name, value] of Object.entries(inputs)) pins.pin(name).value = value;
      pins.pin('m_axis_tready').value = -1;
      pins.pin('s_axis_tlast').value = 1;
      pins.pin('s_axis_tvalid').value = Number(sent < destinations.length);
      pins.pin('s_axis_tdest').value = destinations[sent] ?? 0;
    },
    watch(pins) {
      const nodes = [0, 1, 2, 3];
      if (pins.pin('s_axis_tready').bit(0)) sent++;
      fate.arrived.push(...nodes.filter((node) => pins.pin('m_axis_tvalid').bit(node)));
      fate.flagged += Number(pins.pin('bad_dest').bit(0));
      fate.dropped = nodes.map((router) => pins.find('dropped')?.field(16 * router, 16));
    },
  });
  return { ...fate, arrived: fate.arrived.sort() };
}

test.each([
  [{ fault_link: 0b01 }, [1, 2, 3], 0],
  [{ fault_router: 0b1000 }, [1, 2], 1],
  [{ fault_link: 0b11 }, [], 3],
])('with the inputs %o, rr-2d delivers to %o and counts %i', async (inputs, arrived, count) => {
  const fate = await fateOf(network(`${SMALL} --routing rr-2d`), [1, 2, 3], inputs);
  expect(fate.arrived).toEqual(arrived);
  expect(fate.dropped.reduce((sum, own) => sum + own)).toBe(count);
});

test('more frames than a dead link has credits are drained, and the next gets through', async () => {
  const fate = await fateOf(network(`${SMALL} --routing xy --faults 1-3`), [3, 3, 3, 3, 3, 3, 1]);
  expect(fate).toEqual({ arrived: [1], flagged: 0, dropped: [0, 6, 0, 0] });
});

test('a guard that does not count is caught', async () => {
  const edit = (verilog) => verilog.replace(/(assign dropped =\s+)(dead[^;]*);/, "$11'b0;");
  const { mismatch } = await verdictOf(`network ${SMALL} --routing xy --faults 0-1`, { edit });
  expect(mismatch.port).toBe('dropped');
});

test('an endpoint refuses the flows that routing does not admit', async () => {
  const open = network(SMALL);
  const admits = (source, destination) => source === destination || destination === 1;
  const routing = { ...open.router.routing, admits };
  const classes = { ...open.router.classes, routing };
  const design = { ...open, router: { ...open.router, routing, classes } };
  expect(describeDesign(design).allPairs).toBe(false);
  expect(await fateOf(design, [2, 0, 3, 1])).toMatchObject({ arrived: [0, 1], flagged: 2 });
  expect(await lint(verilogOf(design), design.name)).toBe('');
  const options = { simulator: 'icarus', cycles: 200, seed: 1 };
  expect((await runLockstep(design, generatedDevice(design), options)).mismatch).toBeUndefined();
});
