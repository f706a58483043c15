// What the protocol checker and the scoreboard find alone. In a lockstep run the model speaks first.
import { scriptDriver } from '../../../scripts/bench/axi-script.ts';
import { Violation } from '../../../sim-tb/bench.ts';
import { axiBench } from '../../../sim-tb/benches/axi.ts';
import { Pins } from '../../../sim-tb/pins.ts';
import { simulate } from '../../../sim-tb/simulation.ts';
import { stimulus } from '../../../sim-tb/stimulus.ts';

const RANDOM_STEPS = 5000;
const STEPS_AT_ONCE = 100;

/** Each step's inputs, in a random run or a scripted one. */
function tapeOf(design, layout, script) {
  const driver = script ? scriptDriver : axiBench.driver;
  const options = { cycles: script ? 2 : RANDOM_STEPS, seed: 3, ratio: [1, 1] };
  const steps = stimulus(layout, (setting) => driver(design, setting, script), options);
  return Array.from(steps, (pins) => pins.inputs.slice());
}

async function outputsFor(simulation, steps) {
  const { words } = simulation.layout.outputs;
  const outputs = [];
  for (const inputs of steps) simulation.send(inputs);
  while (outputs.length < steps.length) {
    const { values } = await simulation.receive();
    for (let at = 0; at < values.length; at += words) outputs.push(values.slice(at, at + words));
  }
  return outputs;
}

async function score(design, simulation, tape, tamper) {
  const pins = new Pins(simulation.layout);
  let scoreboard = null;
  for (let from = 0; from < tape.length; from += STEPS_AT_ONCE) {
    const steps = tape.slice(from, from + STEPS_AT_ONCE).map((inputs) => {
      pins.inputs.set(inputs);
      tamper(pins);
      return pins.inputs.slice();
    });
    for (const [step, outputs] of (await outputsFor(simulation, steps)).entries()) {
      pins.inputs.set(steps[step]);
      pins.outputs.set(outputs);
      if (pins.isRestart) scoreboard = axiBench.scoreboard(design, pins);
      else scoreboard.observe();
    }
  }
  scoreboard.finish();
  return 'nothing';
}

function messageOf(error) {
  if (error instanceof Violation) return error.message;
  throw error;
}

/** The first report in each trial of `{tamper, script}`, where `tamper` changes every step's inputs. */
export function unaidedReports(design, device, trials) {
  return simulate(device, { simulator: 'verilator', seed: 1 }, async (simulation) => {
    const random = tapeOf(design, simulation.layout);
    const reports = [];
    for (const { tamper, script } of trials) {
      const tape = script ? tapeOf(design, simulation.layout, script) : random;
      reports.push(await score(design, simulation, tape, tamper).catch(messageOf));
    }
    return reports;
  });
}
