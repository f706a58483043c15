// Runs a design's Verilog under Icarus a cycle at a time, with no model involved.
import { generatedDevice } from '../../sim-tb/device.ts';
import { Pins } from '../../sim-tb/pins.ts';
import { simulate } from '../../sim-tb/simulation.ts';
import { designOf } from './cli.ts';

/** In each cycle after reset, `drive` sets the inputs. `watch` sees the outputs too, and may end the run. */
export function play(design, cycles, script) {
  return playDevice(generatedDevice(design), cycles, script);
}

export function playDevice(device, cycles, { drive, watch }) {
  return simulate(device, { simulator: 'icarus', seed: 1 }, async (simulation) => {
    const pins = new Pins(simulation.layout);
    for (let cycle = -1; cycle < cycles; cycle++) {
      for (const domain of pins.domains) domain.inReset = cycle < 0;
      if (cycle >= 0) drive(pins, cycle);
      simulation.send(pins.inputs.slice());
      pins.outputs.set((await simulation.receive()).values);
      if (cycle >= 0 && watch(pins, cycle) === true) return;
    }
  });
}

/**
 * Node 0 of a network sends frames of `{to, length}`, back to back unless one is `alone`: that one
 * waits for the network to empty. Gives each frame's `offered` cycle, and the cycles of its `beats`.
 */
export async function sendFrames(flags, frames, cycles = 2000) {
  const design = await designOf(`network --width 8 ${flags}`);
  const results = frames.map(() => ({ offered: undefined, beats: [] }));
  const beats = frames.flatMap(({ to, length = 1, alone = false }, frame) =>
    Array.from({ length }, (_, beat) => ({
      frame,
      to,
      waits: alone && beat === 0,
      last: beat === length - 1,
    })),
  );
  let [sent, received, idle] = [0, 0, 0];
  const SETTLING_CYCLES = 12;
  await play(design, cycles, {
    drive(pins, cycle) {
      const beat = beats[sent];
      idle = sent === received ? idle + 1 : 0;
      const offers = beat !== undefined && (!beat.waits || idle > SETTLING_CYCLES);
      pins.pin('m_axis_tready').value = -1;
      pins.pin('s_axis_tvalid').value = Number(offers);
      if (!offers) return;
      results[beat.frame].offered ??= cycle;
      pins.pin('s_axis_tdata').value = beat.frame;
      pins.pin('s_axis_tdest').value = beat.to;
      pins.pin('s_axis_tlast').value = Number(beat.last);
    },
    watch(pins, cycle) {
      if (pins.pin('s_axis_tvalid').bit(0) && pins.pin('s_axis_tready').bit(0)) sent++;
      for (let node = 0; node < design.topology.nodes.length; node++) {
        if (!pins.pin('m_axis_tvalid').bit(node)) continue;
        results[pins.pin('m_axis_tdata').field(8 * node, 8)].beats.push(cycle);
        received++;
      }
      return received === beats.length;
    },
  });
  return { design, frames: results };
}
