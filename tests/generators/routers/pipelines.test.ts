// What every listed pipeline must show.
import { expect, test } from 'vitest';
import { PIPELINES } from '../../../design/catalog/pipelines.ts';
import { circuitOf } from '../../../generators/circuit.ts';
import { writeVerilog } from '../../../hdl/index.ts';
import { designOf } from '../../support/cli.ts';
import { flood } from '../../support/networks.ts';
import { sendFrames } from '../../support/play.ts';

const pipelines = Object.keys(PIPELINES);

test.each(pipelines)('an idle hop of %s takes the cycles that it declares', async (pipeline) => {
  // The first probe only brings the other two to the same phase of a router that works in steps.
  const probes = [1, 2, 3].map((to) => ({ to, alone: true }));
  const { design, frames } = await sendFrames(`--size 4 --pipeline ${pipeline}`, probes);
  const [, near, far] = frames.map(({ offered, beats }) => beats[0] - offered);
  expect(far - near).toBe(design.router.plan.cyclesPerHop);
});

test.each(pipelines)(
  'the model of %s delivers all of a flood of short and long frames',
  async (pipeline) => {
    const { sent, packets, drained } = await flood(`--size 3x3 --pipeline ${pipeline}`, {
      frames: 15,
    });
    expect({ packets, drained }).toEqual({ packets: sent, drained: true });
  },
);

test('no two pipelines are the same circuit', async () => {
  const namesByCircuit = new Map();
  for (const pipeline of pipelines) {
    const design = await designOf(`router --ports 3 --width 4 --depth 8 --pipeline ${pipeline}`);
    const circuit = writeVerilog(circuitOf(design), 'top').replace(/\s*\/\/.*/g, '');
    namesByCircuit.set(circuit, [...(namesByCircuit.get(circuit) ?? []), pipeline]);
  }
  expect([...namesByCircuit.values()].filter((names) => names.length > 1)).toEqual([]);
});
