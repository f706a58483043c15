import type { Listener } from '../traffic/driver.ts';
import type { Source, Window } from '../traffic/sources.ts';
import { Batches } from './batches.ts';
import { Histogram } from './histogram.ts';

/** In cycles. Each is null if no measured packet arrived. */
export interface Latency {
  readonly mean: number | null;
  /** The mean is within this much of the true one, at 95% confidence. */
  readonly ci95: number | null;
  readonly p50: number | null;
  readonly p90: number | null;
  readonly p99: number | null;
  readonly max: number | null;
}

/** Rates are in flits per cycle. */
export interface Sender {
  readonly node: number;
  readonly offered: number;
  readonly throughput: number;
}

/** Counts beats as they arrive, and packets if they were created within the window. */
export class Tally implements Listener {
  /** By sender. */
  readonly beats: Float64Array;
  /** Packets of the window that were drained or refused. */
  dropped = 0;
  readonly #window: Window;
  readonly #hopsOnOffer: Int32Array;
  readonly #latencies = new Histogram();
  readonly #batches = new Batches();
  #hops = 0;

  constructor(senders: number, window: Window, hopsOnOffer: Int32Array) {
    this.beats = new Float64Array(senders);
    this.#window = window;
    this.#hopsOnOffer = hopsOnOffer;
  }

  beat(source: number): void {
    this.beats[source]++;
  }

  packet(created: number, latency: number, endpoint: number): void {
    const { start, end } = this.#window;
    if (created < start || created >= end) return;
    this.#latencies.add(latency);
    this.#batches.add((created - start) / (end - start), latency);
    this.#hops += this.#hopsOnOffer[endpoint];
  }

  loss(created: number): void {
    if (created >= this.#window.start && created < this.#window.end) this.dropped++;
  }

  get packets(): number {
    return this.#latencies.count;
  }

  get meanHops(): number | null {
    return this.#ifAny(this.#hops / this.packets);
  }

  get latency(): Latency {
    const latencies = this.#latencies;
    return {
      mean: this.#ifAny(latencies.sum / latencies.count),
      ci95: this.#batches.margin(),
      p50: this.#ifAny(latencies.percentile(50)),
      p90: this.#ifAny(latencies.percentile(90)),
      p99: this.#ifAny(latencies.percentile(99)),
      max: this.#ifAny(latencies.max),
    };
  }

  #ifAny(value: number): number | null {
    return this.packets === 0 ? null : value;
  }
}

/** The sender that got the smallest share of what it offered. */
export function worstServed(sources: readonly Source[], rates: readonly number[]): Sender | null {
  const senders = sources.map(({ demand }, node) => ({
    node,
    offered: demand,
    throughput: rates[node],
  }));
  const share = ({ offered, throughput }: Sender): number => throughput / offered;
  const active = senders.filter(({ offered }) => offered > 0);
  return active.toSorted((a, b) => share(a) - share(b))[0] ?? null;
}
