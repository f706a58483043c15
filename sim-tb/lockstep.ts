// The model runs a little ahead and feeds the simulator, so the two work at the same time.
import type { Design } from '../design/design.ts';
import type { Bench } from './bench.ts';
import { benchOf } from './benches/index.ts';
import { type Batch, Checker, type Mismatch } from './checker.ts';
import type { Device } from './device.ts';
import type { Layout, Pins } from './pins.ts';
import { type Simulation, type SimulationOptions, simulate } from './simulation.ts';
import type { SimulatorName } from './simulators/names.ts';
import { type RunOptions, stimulus } from './stimulus.ts';

const BATCH_WORDS = 8192;
/** A waveform runs on past a mismatch for as long as the model was ahead. */
const TRACED_BATCH_CYCLES = 8;
const BATCHES_AHEAD = 4;

export type LockstepOptions = RunOptions & SimulationOptions;

export interface Verdict {
  readonly passed: boolean;
  readonly cycles: number;
  readonly simulator: SimulatorName;
  readonly seed: number;
  readonly mismatch?: Mismatch;
}

export function verdictOf(
  { simulator, seed }: SimulationOptions,
  cycles: number,
  mismatch: Mismatch | undefined,
): Verdict {
  return { passed: !mismatch, cycles, simulator, seed, ...(mismatch && { mismatch }) };
}

function* batches(cycles: Iterable<Pins>, layout: Layout, size: number): Generator<Batch> {
  const empty = (): Batch => ({
    inputs: new Int32Array(size * layout.inputs.words),
    outputs: new Int32Array(size * layout.outputs.words),
  });
  let batch = empty();
  let count = 0;
  for (const pins of cycles) {
    batch.inputs.set(pins.inputs, count * layout.inputs.words);
    batch.outputs.set(pins.outputs, count * layout.outputs.words);
    if (++count < size) continue;
    yield batch;
    batch = empty();
    count = 0;
  }
  if (count > 0) yield { ...batch, inputs: batch.inputs.subarray(0, count * layout.inputs.words) };
}

/** Feeds the cycles to the simulator, and what comes back to the checker. */
export async function firstMismatch(
  simulation: Simulation,
  cycles: Iterable<Pins>,
  checker: Checker,
  size = Math.ceil(BATCH_WORDS / simulation.layout.inputs.words),
): Promise<Mismatch | undefined> {
  let sent = 0;
  const catchUp = async (lead: number): Promise<Mismatch | undefined> => {
    let mismatch: Mismatch | undefined;
    while (!mismatch && sent - checker.cycles > lead) {
      mismatch = checker.check(await simulation.receive());
    }
    return mismatch;
  };
  for (const batch of batches(cycles, simulation.layout, size)) {
    checker.expect(batch);
    simulation.send(batch.inputs);
    sent += batch.inputs.length / simulation.layout.inputs.words;
    const mismatch = await catchUp(BATCHES_AHEAD * size);
    if (mismatch) return mismatch;
  }
  return (await catchUp(0)) ?? checker.finish();
}

/** Runs the device against the design's golden model, until the end or the first mismatch. */
export function lockstep(
  design: Design,
  device: Device,
  options: LockstepOptions,
  bench: Bench<Design> = benchOf(design),
): Promise<Verdict> {
  return simulate(device, options, async (simulation) => {
    const { layout } = simulation;
    const cycles = stimulus(layout, (setting) => bench.driver(design, setting), options);
    // A user's design may reset asynchronously, or hold its outputs low during reset.
    const checker = new Checker(layout, (pins) => bench.scoreboard?.(design, pins), !device.rtl);
    const size = options.vcd ? TRACED_BATCH_CYCLES : undefined;
    const mismatch = await firstMismatch(simulation, cycles, checker, size);
    return verdictOf(options, checker.cycles, mismatch);
  });
}
