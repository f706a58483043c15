// The course of a run: a reset, bursts of traffic that each end in a reset, the main part, a drain.

import { Random } from '../model/random.ts';
import type { Driver, Setting } from './bench.ts';
import { type Layout, Pins, RESET } from './pins.ts';
import { Schedule } from './schedule.ts';

/** The share of a run that those bursts take, and the share left for its drain. */
const OPENING_SHARE = 1 / 4;
const DRAIN_SHARE = 1 / 8;
const SHORT_BURST = 40;
const MOST_BURSTS = 8;
const LONGEST_PLANNED_DRAIN = 500;
/** A drain in which nothing finishes for this long never will. */
const LONGEST_STANDSTILL = 2000;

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
  const start = (busyCycles: number, isMain: boolean): [Pins, Driver] => {
    const pins = new Pins(layout);
    const schedule = new Schedule(busyCycles, random);
    return [pins, driverFor({ pins, random, schedule, isMain, rate })];
  };

  const noise = new Pins(layout);
  for (const { name } of layout.inputs.ports) noise.pin(name).scramble(random);
  noise.pin(RESET).value = 1;
  yield noise;

  const openingCycles = Math.floor((cycles - 1) * OPENING_SHARE);
  const bursts = Math.min(Math.ceil(openingCycles / SHORT_BURST), MOST_BURSTS);
  let rest = cycles - 1;
  for (let burst = 0; burst < bursts; burst++) {
    const length = Math.floor(openingCycles / bursts);
    const [pins, driver] = start(length, false);
    for (let cycle = 0; cycle < length; cycle++) {
      driver.step(cycle);
      pins.pin(RESET).setBit(0, cycle === length - 1);
      yield pins;
    }
    rest -= length;
  }

  const drain = Math.min(Math.floor(cycles * DRAIN_SHARE), LONGEST_PLANNED_DRAIN);
  const [pins, driver] = start(rest - drain, true);
  let outstanding = 0;
  let lastProgress = 0;
  for (
    let cycle = 0;
    cycle < rest || (outstanding > 0 && cycle < lastProgress + LONGEST_STANDSTILL);
    cycle++
  ) {
    driver.step(cycle);
    yield pins;
    if (cycle < rest - 1) continue;
    const now = driver.outstanding?.() ?? 0;
    if (now !== outstanding || cycle < rest) lastProgress = cycle;
    outstanding = now;
  }
}
