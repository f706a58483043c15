// Each sender's packets, made one at a time. A source keeps its own clock, which falls behind when the
// network holds it up. So its queue has no bound and takes no memory, and one seed gives the same
// packets on every design.

import { indices } from '../../design/numbers.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import { Random } from '../random.ts';
import { type Pace, PROCESSES, type Process } from './arrivals.ts';
import type { Ends } from './ends.ts';
import { drawLength, type Lengths, longestOf, meanLength } from './lengths.ts';
import { PATTERNS, type Target } from './patterns.ts';
import type { FlowTraffic, Packet, PatternTraffic, Timing, Traffic } from './traffic.ts';

export interface Source {
  /** Its oldest packet that has not been started. That is created at `Infinity` if there is none. */
  readonly next: Packet;
  /** Flits per cycle, on average. */
  readonly demand: number;
  /** The flits of its longest packet, or of a typical burst of them. */
  readonly clump: number;
  advance(): void;
}

const NO_PACKET: Packet = { created: Number.POSITIVE_INFINITY, destination: 0, length: 0 };

interface Load {
  readonly target: Target;
  readonly rate: number;
  readonly lengths: Lengths;
}

class Stream implements Source {
  readonly next = { ...NO_PACKET };
  readonly demand: number;
  readonly clump: number;
  readonly #load: Load;
  readonly #process: Process;
  readonly #pace: Pace;
  readonly #random: Random;
  #time: number;

  constructor(load: Load, { arrivals, burst }: Timing, random: Random) {
    this.demand = load.rate;
    this.clump = longestOf(load.lengths) * burst;
    this.#load = load;
    this.#process = PROCESSES[arrivals];
    this.#pace = { rate: load.rate, meanLength: meanLength(load.lengths), burst };
    this.#random = random;
    this.#time = this.#process.first(this.#pace, random);
    this.#draw();
  }

  advance(): void {
    this.#time += this.#process.gap(this.#pace, this.next.length, this.#random);
    this.#draw();
  }

  #draw(): void {
    this.next.created = Math.floor(this.#time);
    this.next.destination = this.#load.target(this.#random);
    this.next.length = drawLength(this.#load.lengths, this.#random);
  }
}

/** The streams of one sender, which share its queue. */
class Merged implements Source {
  next = NO_PACKET;
  readonly demand: number;
  readonly clump: number;
  readonly #streams: readonly Source[];
  #earliest: Source | undefined;

  constructor(streams: readonly Source[]) {
    this.demand = streams.reduce((sum, { demand }) => sum + demand, 0);
    this.clump = streams.reduce((most, { clump }) => Math.max(most, clump), 0);
    this.#streams = streams;
    this.advance();
  }

  advance(): void {
    this.#earliest?.advance();
    this.next = NO_PACKET;
    for (const stream of this.#streams) {
      if (stream.next.created >= this.next.created) continue;
      this.#earliest = stream;
      this.next = stream.next;
    }
  }
}

class Replay implements Source {
  readonly demand: number;
  readonly clump: number;
  readonly #packets: readonly Packet[];
  #started = 0;

  constructor(packets: readonly Packet[], { start, end }: Window) {
    const within = packets.filter(({ created }) => created >= start && created < end);
    this.demand = within.reduce((sum, { length }) => sum + length, 0) / (end - start);
    this.clump = packets.reduce((most, { length }) => Math.max(most, length), 0);
    this.#packets = packets;
  }

  get next(): Packet {
    return this.#packets[this.#started] ?? NO_PACKET;
  }

  advance(): void {
    this.#started++;
  }
}

/** Every `stride`th packet of a source, from number `first` on. */
class Dealt implements Source {
  readonly demand: number;
  readonly clump: number;
  readonly #source: Source;
  readonly #stride: number;

  constructor(source: Source, first: number, stride: number) {
    this.demand = source.demand / stride;
    this.clump = source.clump;
    this.#source = source;
    this.#stride = stride;
    this.#skip(first);
  }

  get next(): Packet {
    return this.#source.next;
  }

  advance(): void {
    this.#skip(this.#stride);
  }

  #skip(packets: number): void {
    for (let i = 0; i < packets; i++) this.#source.advance();
  }
}

/** By endpoint: each node's packets go to its classes in turn. `byNode` makes the sources afresh. */
export function dealtToClasses(byNode: () => Source[], classes: number): Source[] {
  if (classes === 1) return byNode();
  return indices(classes).flatMap((index) =>
    byNode().map((source) => new Dealt(source, index, classes)),
  );
}

/** The cycles that are measured: from `start` up to, but not including, `end`. */
export interface Window {
  readonly start: number;
  readonly end: number;
}

function patternSources(traffic: PatternTraffic, topology: Ends, seed: number): Source[] {
  const { pattern, hotspots, exponent, rate, lengths } = traffic;
  const random = new Random(seed, -1);
  const targets = PATTERNS[pattern].targets({ topology, hotspots, exponent, random });
  return targets.map((target, node) => {
    const isSilent = topology.deadNodes.includes(node) || (topology.single === 'input' && node > 0);
    if (!target || rate === 0 || isSilent) return new Merged([]);
    return new Stream({ target, rate, lengths }, traffic, new Random(seed, node));
  });
}

function flowSources(traffic: FlowTraffic, topology: Topology, seed: number): Source[] {
  const streams = topology.nodes.map((): Source[] => []);
  traffic.flows.forEach(({ source, destination, rate, lengths }, index) => {
    const load = { target: () => destination, rate, lengths };
    if (rate > 0) streams[source].push(new Stream(load, traffic, new Random(seed, index)));
  });
  return streams.map((own) => new Merged(own));
}

/** By node. */
export function sourcesOf(
  traffic: Traffic,
  topology: Topology,
  seed: number,
  window: Window,
): Source[] {
  switch (traffic.kind) {
    case 'pattern':
      return patternSources(traffic, topology, seed);
    case 'flows':
      return flowSources(traffic, topology, seed);
    case 'trace':
      return traffic.packets.map((packets) => new Replay(packets, window));
  }
}
