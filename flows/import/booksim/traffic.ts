// How much BookSim's nodes send, and when.
import { LIMITS } from '../../../design/limits.ts';
import { indices, sum } from '../../../design/numbers.ts';
import { decimal, integer } from '../../../design/options/types.ts';
import { type Lengths, lengthMixture, meanLength } from '../../../model/traffic/lengths.ts';
import { rounded } from '../draft.ts';
import { LARGEST_INTEGER } from '../foreign-settings.ts';
import type { Booksim, Key } from './keys.ts';
import { importPattern, type TrafficContext } from './patterns.ts';
import { callOf, itemAt, itemsOf } from './syntax.ts';

/** One of BookSim's classes of traffic. */
interface Stream {
  readonly lengths: Lengths;
  readonly packetsPerCycle: number;
}

const MOST_CLASSES = 1024;
const LONGEST_BURST = 10_000;

/** A list gives each class its own value. */
function perClass(booksim: Booksim, key: Key, classes: number): string[] {
  const items = itemsOf(booksim.text(key));
  if (items.length > classes) {
    const reason = `As in BookSim, each item is for one class, and those after item ${classes} are unused.`;
    booksim.report(key, 'irrelevant', reason);
  }
  return indices(classes).map((index) => itemAt(items, index));
}

/** The one value of something that nocgen cannot set for each class. */
function common(booksim: Booksim, key: Key, classes: number): string {
  const [first, ...others] = perClass(booksim, key, classes);
  if (others.some((other) => other !== first)) {
    booksim.unsupported(key, "nocgen has one for all traffic; the first class's stands in.");
  }
  return first;
}

function lengthsOf(booksim: Booksim, sizes: string, shares: string): Lengths {
  const lengths = itemsOf(sizes).map((size, index) => {
    const flits = booksim.read('packet_size', integer(1, LIMITS.packetFlits), size);
    const share = itemAt(itemsOf(shares), index);
    const weight = booksim.read('packet_size_rate', integer(0, 1e9), share);
    return { shortest: flits, longest: flits, weight };
  });
  const drawn = lengths.filter(({ weight }) => weight > 0);
  if (drawn.length === 0) throw booksim.refuse('packet_size_rate', 'gives no size a chance.');
  return drawn.length === 1 ? [{ ...drawn[0], weight: 1 }] : drawn;
}

function streamsOf(booksim: Booksim, classes: number): Stream[] {
  const sizes = perClass(booksim, 'packet_size', classes);
  const shares = perClass(booksim, 'packet_size_rate', classes);
  const isInFlits = booksim.count('injection_rate_uses_flits') > 0;
  return perClass(booksim, 'injection_rate', classes).map((rate, index) => {
    const lengths = lengthsOf(booksim, sizes[index], shares[index]);
    const unit = isInFlits ? meanLength(lengths) : 1;
    return {
      lengths,
      packetsPerCycle: booksim.read('injection_rate', decimal(0, unit), rate) / unit,
    };
  });
}

/** Each length is weighted by how often some class makes it. */
function merged(streams: readonly Stream[]): Stream {
  const active = streams.filter(({ packetsPerCycle }) => packetsPerCycle > 0);
  if (active.length < 2) return active[0] ?? streams[0];
  const lengths = active.flatMap(({ lengths: own, packetsPerCycle }) => {
    const scale = packetsPerCycle / sum(own.map(({ weight }) => weight));
    return own.map((length) => ({ ...length, weight: rounded(length.weight * scale) }));
  });
  return { lengths, packetsPerCycle: sum(active.map(({ packetsPerCycle }) => packetsPerCycle)) };
}

/** The mean packets of an on_off source's burst, or nothing if it has no memory. */
function burstOf(
  booksim: Booksim,
  parameters: readonly string[],
  rate: number,
): number | undefined {
  const keys = ['burst_alpha', 'burst_beta', 'burst_r1'] as const;
  const chance = decimal(-LARGEST_INTEGER, 1);
  const given = keys.map((key, index) =>
    index < parameters.length
      ? booksim.read('injection_process', chance, parameters[index])
      : booksim.read(key, chance),
  );
  if (given.filter((value) => value < 0).length !== 1) {
    const problem = 'needs two of its alpha, beta and r1, and a negative number for the third.';
    throw booksim.refuse('injection_process', problem);
  }
  // The source is on for a share alpha / (alpha + beta) of the time, and then sends at r1.
  let [alpha, beta, r1] = given;
  if (alpha < 0) alpha = (beta * rate) / (r1 - rate);
  if (beta < 0) beta = (alpha * (r1 - rate)) / rate;
  if (r1 < 0) r1 = (rate * (alpha + beta)) / alpha;
  return rounded(alpha + beta) === 1 ? undefined : Math.min(1, r1) / beta;
}

function importArrivals({ booksim, draft }: TrafficContext, process: string, rate: number): void {
  const { name, parameters } = callOf(process);
  if (!booksim.lookUp('injection_process', { bernoulli: false, on_off: true }, name)) return;
  const packets = burstOf(booksim, parameters, rate);
  if (packets === undefined) return;
  if (packets > 1) {
    const burst = rounded(Math.min(packets, LONGEST_BURST));
    draft.set({ arrivals: 'bursty', burst });
    const reason = `Bursts have ${burst} packets on average, which come back to back.`;
    booksim.approximated('injection_process', reason);
  } else {
    booksim.approximated('injection_process', 'Its bursts are under a packet, so there are none.');
  }
}

export function importTraffic(context: TrafficContext): void {
  const { booksim, draft } = context;
  const classes = booksim.read('classes', integer(1, MOST_CLASSES));
  if (classes > 1) {
    booksim.approximated('classes', "A node's classes share one queue, and are measured together.");
  }
  const usesReplies = (item: string): boolean =>
    booksim.read('use_read_write', integer(0, LARGEST_INTEGER), item) > 0;
  if (perClass(booksim, 'use_read_write', classes).some(usesReplies)) {
    booksim.unsupported('use_read_write', 'No packet causes a reply, and packet_size applies.');
  }

  const streams = streamsOf(booksim, classes);
  const { lengths, packetsPerCycle } = merged(streams);
  const rate = booksim.load('injection_rate', rounded(packetsPerCycle * meanLength(lengths)));
  importPattern(context, common(booksim, 'traffic', classes));
  draft.set({ rate, packet: lengthMixture.store(lengths) });
  const process = common(booksim, 'injection_process', classes);
  importArrivals(context, process, streams[0].packetsPerCycle);
}
