// One run: warm-up, measurement and drain. docs/simulation.md defines the figures.

import type { NetworkDesign } from '../design/blocks/network.ts';
import { sum } from '../design/numbers.ts';
import { distancesFrom, liveRouters, neighbours } from '../design/topologies/graph.ts';
import type { Topology } from '../design/topologies/topology.ts';
import type { Experiment } from './experiment.ts';
import type { ProbedNetwork } from './network/pins.ts';
import type { EventCounts } from './routers/bank.ts';
import { type Latency, type Sender, Tally, worstServed } from './statistics/tally.ts';
import { Driver } from './traffic/driver.ts';
import { type Ends, senderCount } from './traffic/ends.ts';
import { dealtToClasses, sourcesOf } from './traffic/sources.ts';

/** Utilisation is in flits per cycle. */
export interface LinkLoad {
  readonly from: number;
  readonly to: number;
  readonly port: string;
  readonly utilisation: number;
}

export interface Statistics {
  readonly latency: Latency;
  /** Flits per node per cycle, as is `throughput`. */
  readonly offered: number;
  readonly throughput: number;
  readonly worstSender: Sender | null;
  readonly hops: number | null;
  /** The measured packets that arrived. */
  readonly packets: number;
  /** Those that a dead link drained, or that their sender refused. */
  readonly dropped: number;
  readonly cycles: number;
  /** With the warm-up and the drain. */
  readonly totalCycles: number;
  readonly saturated: boolean;
  /** Every measured packet arrived, or was dropped. */
  readonly drained: boolean;
  /** At the end, packets were under way and nothing had come out for a long time. */
  readonly stalled: boolean;
  readonly events: EventCounts;
  readonly utilisation: { readonly mean: number; readonly max: number };
  readonly links: readonly LinkLoad[];
}

// Waits, as multiples of the time in which the longest packet crosses the idle network.
const NEVER_OVERDUE = 8;
const ALWAYS_OVERDUE = 50;
/** Between those, a packet is overdue once it has waited for this share of the run. */
const OVERDUE_SHARE = 0.05;
const DRAIN_STEP = 16;

/** What a run needs to know of a network or a switch. */
export interface Course {
  readonly topology: Ends;
  /** The message classes, if there are several. */
  readonly classes?: number;
  /** The cycles in which so many flits cross it while it is idle. */
  crossingTime(flits: number): number;
}

function crossingTime({ topology, router }: NetworkDesign, flits: number): number {
  const { cyclesPerHop, creditLoop, cyclesPerFlit: fewest = 1 } = router.plan;
  const stages = router.linkStages;
  const reach = Math.max(...distancesFrom(liveRouters(topology)[0], neighbours(topology, 'to')));
  const cyclesPerFlit = Math.max(fewest, (creditLoop + 2 * stages) / router.depth);
  return (reach + 1) * (cyclesPerHop + stages) + Math.ceil(flits * cyclesPerFlit);
}

export function networkCourse(design: NetworkDesign): Course {
  return {
    topology: design.topology,
    classes: design.router.classes.count,
    crossingTime: (flits) => crossingTime(design, flits),
  };
}

function linkLoads({ links, ports }: Topology, rates: readonly number[]): LinkLoad[] {
  return links.map(({ from, to }, link) => ({
    from: from.router,
    to: to.router,
    port: ports[from.port].name,
    utilisation: rates[link],
  }));
}

/** Counts since reset, or between two cycles. */
interface Counts {
  readonly cycles: number;
  readonly bySender: readonly number[];
  readonly byLink: readonly number[];
  readonly events: EventCounts;
}

function since(before: Counts, after: Counts): Counts {
  const events = Object.entries(after.events).map(([name, n]) => [name, n - before.events[name]]);
  return {
    cycles: after.cycles - before.cycles,
    bySender: after.bySender.map((beats, node) => beats - before.bySender[node]),
    byLink: after.byLink.map((flits, link) => flits - before.byLink[link]),
    events: Object.fromEntries(events),
  };
}

/** Runs an experiment on anything that has a network's pins, and is fresh from reset. */
export function runExperiment(
  network: ProbedNetwork,
  course: Course,
  experiment: Experiment,
): Statistics {
  const { topology, classes = 1 } = course;
  const { traffic, warmup, seed } = experiment;
  const window = { start: warmup, end: warmup + experiment.cycles };
  const byNode = () => sourcesOf(traffic, topology, seed, window);
  const sources = byNode();
  const tally = new Tally(sources.length, window, network.probe.hops);
  const driver = new Driver(network, dealtToClasses(byNode, classes), tally);
  const crossing = course.crossingTime(Math.max(...sources.map(({ clump }) => clump)));
  const longestWait = ALWAYS_OVERDUE * crossing;
  const countsAt = (cycles: number): Counts => ({
    cycles,
    bySender: [...tally.beats],
    byLink: network.probe.linkFlits(),
    events: network.probe.events(),
  });

  driver.runUntil(window.start);
  const atStart = countsAt(window.start);
  driver.runUntil(window.end);
  const atEnd = countsAt(window.end);
  const patience = Math.max(NEVER_OVERDUE * crossing, OVERDUE_SHARE * window.end);
  const isOverdue = window.end - driver.oldest > Math.min(patience, longestWait);

  // The load stays on, so that the last measured packets meet the same traffic as the first. A trace
  // ends, so its drain needs no limit.
  const longestDrain =
    traffic.kind === 'trace' ? Infinity : Math.max(experiment.cycles, longestWait);
  const limit = window.end + longestDrain;
  const isDrained = (): boolean => driver.oldest >= window.end;
  const isStalled = (): boolean => driver.silence >= longestWait;
  while (!isDrained() && !isStalled() && driver.cycle < limit) {
    // Looking for the oldest packet is slow, so it is done ever less often.
    const stride = Math.max(DRAIN_STEP, Math.floor((driver.cycle - window.end) / DRAIN_STEP));
    driver.runUntil(Math.min(limit, driver.cycle + stride));
  }

  const final = experiment.measuresDrain ? countsAt(driver.lastProgress + 1) : atEnd;
  const { cycles, bySender, byLink, events } = since(atStart, final);
  const linkRates = byLink.map((flits) => flits / cycles);
  const nodes = senderCount(topology);
  return {
    latency: tally.latency,
    offered: Number((sum(sources.map(({ demand }) => demand)) / nodes).toPrecision(12)),
    throughput: sum(bySender) / cycles / nodes,
    worstSender: worstServed(
      sources,
      bySender.map((beats) => beats / cycles),
    ),
    hops: tally.meanHops,
    packets: tally.packets,
    dropped: tally.dropped,
    cycles,
    totalCycles: driver.cycle,
    saturated: isOverdue || !isDrained(),
    drained: isDrained(),
    stalled: isStalled(),
    events,
    utilisation: {
      mean: sum(linkRates) / Math.max(1, linkRates.length),
      max: linkRates.reduce((most, rate) => Math.max(most, rate), 0),
    },
    links: linkLoads(topology, linkRates),
  };
}
