// The course of a run: a reset, traffic cut short by a second reset, more traffic, and a drain.

import { Random } from '../model/random.ts';
import type { Driver, Setting } from './bench.ts';
import { type Layout, Pins, RESET } from './pins.ts';
import { Schedule } from './schedule.ts';

/** The share of a run that comes before its second reset, and the share left for its drain. */
const FIRST_SHARE = 1 / 4;
const DRAIN_SHARE = 1 / 8;
const LONGEST_PLANNED_DRAIN = 500;
/** A drain in which nothing finishes for this long never will. */
const PATIENCE = 2000;

export interface RunOptions {
  readonly cycles: number;
  readonly seed: number;
  readonly rate?: number | undefined;
}

/** Yields once for each cycle, with the pins holding its inputs and the model's outputs. */
export function* stimulus(
  layout: Layout,
  driverFor: (setting: Setting) => Driver,
  { cycles, seed, rate }: RunOptions,
): Generator<Pins> {
  const random = new Random(seed);
  const start = (busyCycles: number): [Pins, Driver] => {
    const pins = new Pins(layout);
    return [pins, driverFor({ pins, random, rate, schedule: new Schedule(busyCycles, random) })];
  };

  const noise = new Pins(layout);
  for (const { name } of layout.inputs.ports) noise.pin(name).scramble(random);
  noise.pin(RESET).value = 1;
  yield noise;

  const firstCycles = Math.floor((cycles - 1) * FIRST_SHARE);
  const [firstPins, first] = start(firstCycles);
  for (let cycle = 0; cycle < firstCycles; cycle++) {
    first.step(cycle);
    firstPins.pin(RESET).setBit(0, cycle === firstCycles - 1);
    yield firstPins;
  }

  const rest = cycles - 1 - firstCycles;
  const drain = Math.min(Math.floor(cycles * DRAIN_SHARE), LONGEST_PLANNED_DRAIN);
  const [pins, driver] = start(rest - drain);
  let outstanding = 0;
  let lastProgress = 0;
  for (
    let cycle = 0;
    cycle < rest || (outstanding > 0 && cycle < lastProgress + PATIENCE);
    cycle++
  ) {
    driver.step(cycle);
    yield pins;
    const now = driver.outstanding?.() ?? 0;
    if (now !== outstanding || cycle < rest) lastProgress = cycle;
    outstanding = now;
  }
}
