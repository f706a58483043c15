// An experiment measured on the Verilog. The model runs it first, to record the inputs; the Verilog
// is given those; and then the experiment runs again, on what the Verilog put out.
import { join } from 'node:path';
import { lowBits } from '../design/numbers.ts';
import { inScratchFolder } from '../flows/tool.ts';
import type { Experiment } from '../model/experiment.ts';
import { type ProbedNetwork, StreamPins } from '../model/network/pins.ts';
import { runExperiment, type Statistics } from '../model/simulate.ts';
import type { Subject } from '../model/subject.ts';
import { Checker } from './checker.ts';
import type { Device } from './device.ts';
import { firstMismatch, type Verdict, verdictOf } from './lockstep.ts';
import { type Layout, Pins } from './pins.ts';
import { type Simulation, type SimulationOptions, simulate } from './simulation.ts';
import { busesOf } from './streams/bus.ts';
import { mirror } from './streams/mirror.ts';
import { Tape } from './tape.ts';

export interface Measurement {
  readonly verdict: Verdict;
  /** Absent if the Verilog strayed from the model, since the inputs then no longer suit it. */
  readonly statistics?: Statistics;
}

function record(subject: Subject, experiment: Experiment, layout: Layout, tape: Tape): void {
  const model = subject.newModel();
  const pins = new Pins(layout);
  const showPins = mirror(model, pins);
  const append = (): void => {
    showPins();
    tape.append(pins.inputs);
    tape.append(pins.outputs);
  };
  const step = (): void => {
    append();
    model.step();
  };
  const { in: input, out, badDest, probe, losses } = model;
  runExperiment({ in: input, out, badDest, probe, losses, step }, subject, experiment);
  // The last step leaves the outputs of one more cycle on show.
  append();
}

function* recorded(layout: Layout, tape: Tape): Generator<Pins> {
  const pins = new Pins(layout);
  pins.restart();
  yield pins;
  while (tape.read(pins.inputs) && tape.read(pins.outputs)) yield pins;
}

/**
 * A network whose outputs are the Verilog's. The model goes along for what no pin shows: hops, link
 * loads, events, losses, and those bits of a packet's number that a narrow payload has no room for.
 */
function replay(subject: Subject, layout: Layout, tape: Tape): ProbedNetwork {
  const model = subject.newModel();
  const pins = new Pins(layout);
  const { input, output, badDest } = busesOf(pins);
  const carried = Math.min(output.data.width, 32);
  const { ready } = new StreamPins(input.endpoints);
  const { valid, last, node, tag } = new StreamPins(output.endpoints);
  const load = (): void => {
    if (!tape.read(pins.outputs)) throw new Error('the experiment outran its recording');
    input.ready.copyBitsTo(ready);
    output.valid.copyBitsTo(valid);
    output.last.copyBitsTo(last);
    for (let at = 0; at < tag.length; at++) {
      if (!output.valid.bit(at)) continue;
      const lost = model.out.tag[at] & ~lowBits(carried);
      tag[at] = lost | output.data.value(at);
      node[at] = output.address(at);
    }
  };
  load();
  return {
    in: { ...model.in, ready },
    out: { ready: model.out.ready, valid, last, node, tag },
    badDest: badDest?.words ?? model.badDest,
    probe: model.probe,
    losses: model.losses,
    step(): void {
      model.step();
      load();
    },
  };
}

export function measure(
  subject: Subject,
  device: Device,
  experiment: Experiment,
  options: SimulationOptions,
): Promise<Measurement> {
  const run = async (simulation: Simulation, planned: Tape, seen: Tape): Promise<Measurement> => {
    const { layout } = simulation;
    record(subject, experiment, layout, planned);
    const keepOutputs = (pins: Pins) => ({ observe: () => seen.append(pins.outputs) });
    const checker = new Checker(layout, keepOutputs, false);
    const mismatch = await firstMismatch(simulation, recorded(layout, planned), checker);
    const verdict = verdictOf(options, checker.cycles, mismatch);
    if (mismatch) return { verdict };
    return {
      verdict,
      statistics: runExperiment(replay(subject, layout, seen), subject, experiment),
    };
  };
  return inScratchFolder(async (folder) => {
    const [planned, seen] = ['planned', 'seen'].map((name) => new Tape(join(folder, name)));
    try {
      return await simulate(device, options, (simulation) => run(simulation, planned, seen));
    } finally {
      planned.close();
      seen.close();
    }
  });
}
