// A network whose two endpoints talk through one crossing, so that it is used in both directions.
import { expect } from 'vitest';
import { generatedDevice } from '../../sim-tb/device.ts';
import { Pins } from '../../sim-tb/pins.ts';
import { simulate } from '../../sim-tb/simulation.ts';
import { stimulus } from '../../sim-tb/stimulus.ts';
import { designOf } from './cli.ts';
import { lockstep } from './lockstep.ts';
import { misread } from './plant.ts';

export const CROSSED = 'network --size 2x1 --vcs 1 --depth 8 --width 8 --tuser 3 --clocks 0:far';

/** Shows the writer a read pointer that is one ahead in binary, so that it is full one too late. */
export const lateFull = (top) =>
  misread(`${top}_crossing_write`, 'read_gray', 'ahead ^ (ahead >> 1)', [
    "wire [3:0] ahead = (read_gray ^ (read_gray >> 1) ^ (read_gray >> 2) ^ (read_gray >> 3)) + 4'd1;",
  ]);

const FLOOD_STEPS = 2400;
/** The last steps of a flood, long after its FIFOs have filled. */
const COUNTED_STEPS = 1000;

/** Each endpoint sends the other an endless frame. No model is involved. */
function flood({ pins }) {
  pins.pin('s_axis_tvalid').value = 0b11;
  pins.pin('s_axis_tdest').value = 0b01;
  pins.pin('m_axis_tready').value = 0b11;
  return { step() {} };
}

/** What the Verilog delivers of such a flood, and how often each clock rises meanwhile. */
async function floodAt(ratio, simulator) {
  const device = generatedDevice(await designOf(CROSSED));
  return simulate(device, { simulator, seed: 1 }, async ({ layout, send, receive }) => {
    const run = stimulus(layout, flood, { cycles: FLOOD_STEPS, seed: 1, ratio });
    const inputs = Array.from(run, (pins) => pins.inputs.slice());
    send(Int32Array.from(inputs.flatMap((words) => [...words])));
    const { words } = layout.outputs;
    const outputs = [];
    while (outputs.length < inputs.length * words) outputs.push(...(await receive()).values);

    const pins = new Pins(layout);
    const [main, far] = pins.domains;
    const counts = { mainEdges: 0, farEdges: 0, toMain: 0, fromMain: 0 };
    for (let step = inputs.length - COUNTED_STEPS; step < inputs.length; step++) {
      pins.inputs.set(inputs[step]);
      pins.outputs.set(outputs.slice(step * words, (step + 1) * words));
      const valid = pins.pin('m_axis_tvalid');
      counts.mainEdges += Number(main.rises);
      counts.farEdges += Number(far.rises);
      counts.toMain += Number(main.rises && valid.bit(1));
      counts.fromMain += Number(far.rises && valid.bit(0));
    }
    return counts;
  });
}

/** Expects no loss under random traffic and resets, and a beat per cycle of the slower clock. */
export async function expectSoundAt(ratio, cycles) {
  const simulator = 'verilator';
  await lockstep(CROSSED, { simulator, cycles, ratio, seed: 10 * ratio[0] + ratio[1] });
  const { mainEdges, farEdges, toMain, fromMain } = await floodAt(ratio, simulator);
  expect(mainEdges / farEdges / (ratio[0] / ratio[1])).toBeCloseTo(1, 1);
  // An edge of the faster clock may fall on either side of the count's ends.
  for (const beats of [toMain, fromMain]) {
    expect(Math.abs(beats - Math.min(mainEdges, farEdges))).toBeLessThanOrEqual(1);
  }
}
