// The course of a run: a reset, bursts of traffic that each end in a reset, the main part, a drain.

import { CROSSING } from '../design/clocking.ts';
import { Random } from '../model/random.ts';
import type { Driver, Setting } from './bench.ts';
import { Metronome, type Ratio } from './metronome.ts';
import { type Layout, Pins } from './pins.ts';
import { Schedule } from './schedule.ts';

/** The share of a run that those bursts take, and the share left for its drain. */
const OPENING_SHARE = 1 / 4;
const DRAIN_SHARE = 1 / 8;
const SHORT_BURST = 40;
const MOST_BURSTS = 8;
const LONGEST_PLANNED_DRAIN = 500;
/** A drain in which nothing finishes for this many cycles of the slowest clock never will. */
const LONGEST_STANDSTILL = 2000;
/** The clocks have their own random numbers, which leaves the traffic's to the traffic. */
const CLOCK_STREAM = 1;

export interface RunOptions {
  readonly cycles: number;
  readonly seed: number;
  readonly rate?: number | undefined;
  readonly ratio?: Ratio | undefined;
}

/** A run from one reset to the next. */
interface Part {
  readonly pins: Pins;
  readonly driver: Driver;
  readonly metronome: Metronome;
}

function play({ pins, driver, metronome }: Part, step: number): Pins {
  metronome.advance(step);
  driver.step(step);
  return pins;
}

/**
 * Several clocks need more than one step of reset. The main one is held for just as long as the
 * design asks, and each other is released at some time up to then.
 */
function* restOfReset(layout: Layout, random: Random, ratio?: Ratio): Generator<Pins> {
  const pins = new Pins(layout);
  const [main, ...others] = pins.domains;
  if (others.length === 0) return;
  const metronome = new Metronome(pins.domains, new Schedule(Infinity, random), random, ratio);
  const rounds = CROSSING.resetCycles - 1;
  const releases = others.map(() => (random.chance(0.5) ? rounds : random.below(rounds)));
  main.inReset = true;
  for (let step = 0; metronome.rounds < rounds; step++) {
    for (const [index, domain] of others.entries()) {
      domain.inReset = metronome.rounds < releases[index];
    }
    metronome.advance(step);
    yield pins;
  }
}

function* untilDrained(part: Part, leastSteps: number): Generator<Pins> {
  const { driver, metronome } = part;
  for (let step = 0; step < leastSteps; step++) yield play(part, step);
  let outstanding = driver.outstanding?.() ?? 0;
  let lastProgress = metronome.rounds;
  for (let step = leastSteps; outstanding > 0; step++) {
    if (metronome.rounds >= lastProgress + LONGEST_STANDSTILL) return;
    yield play(part, step);
    const now = driver.outstanding?.() ?? 0;
    if (now !== outstanding) lastProgress = metronome.rounds;
    outstanding = now;
  }
}

/** Yields once for each step, with the pins holding its inputs and the model's outputs. */
export function* stimulus(
  layout: Layout,
  driverFor: (setting: Setting) => Driver,
  { cycles, seed, rate, ratio }: RunOptions,
): Generator<Pins> {
  const random = new Random(seed);
  const clockRandom = new Random(seed, CLOCK_STREAM);
  const start = (busySteps: number, isMain: boolean): Part => {
    const pins = new Pins(layout);
    const schedule = new Schedule(busySteps, random);
    const clockSchedule = new Schedule(busySteps, clockRandom);
    return {
      pins,
      driver: driverFor({ pins, random, schedule, isMain, rate }),
      metronome: new Metronome(pins.domains, clockSchedule, clockRandom, ratio),
    };
  };

  function* restart(pins: Pins): Generator<Pins> {
    pins.restart();
    yield pins;
    yield* restOfReset(layout, clockRandom, ratio);
  }

  const noise = new Pins(layout);
  for (const { name } of layout.inputs.ports) noise.pin(name).scramble(random);
  yield* restart(noise);

  const openingSteps = Math.floor((cycles - 1) * OPENING_SHARE);
  const bursts = Math.min(Math.ceil(openingSteps / SHORT_BURST), MOST_BURSTS);
  let rest = cycles - 1;
  for (let burst = 0; burst < bursts; burst++) {
    const length = Math.floor(openingSteps / bursts);
    const part = start(length, false);
    for (let step = 0; step < length - 1; step++) yield play(part, step);
    // An asynchronous reset does not wait for the edge, so its own step shows a new model.
    const { asynchronous } = layout.clocking.reset;
    yield* restart(asynchronous ? play(start(1, false), 0) : play(part, length - 1));
    rest -= length;
  }

  const drain = Math.min(Math.floor(cycles * DRAIN_SHARE), LONGEST_PLANNED_DRAIN);
  yield* untilDrained(start(rest - drain, true), rest);
}
