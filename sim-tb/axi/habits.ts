// How a manager or a memory works its side of the five channels.
import type { Channel } from '../../design/axi/signals.ts';
import type { Wires } from '../../model/axi/bus.ts';
import type { Random } from '../../model/random.ts';

export interface Habits {
  /** By channel: the chance in each cycle that it offers its next beat, or is ready for one. */
  readonly pace: Readonly<Record<Channel, number>>;
  /** Whether `ready` waits for `valid`. */
  readonly coy: boolean;
  /** Whether a channel's other signals hold noise while `valid` is low. */
  readonly noisy: boolean;
  /** Of a memory: whether it takes neither AW nor W before it sees both. */
  readonly waitsForBoth: boolean;
  /** Of a memory: whether it answers IDs in any order, beat by beat. */
  readonly shuffles: boolean;
  /** Of a memory: the chance that an answer is an error. */
  readonly errors: number;
}

export const EAGER: Habits = {
  pace: { aw: 1, w: 1, b: 1, ar: 1, r: 1 },
  coy: false,
  noisy: false,
  waitsForBoth: false,
  shuffles: false,
  errors: 0,
};

export function paced(pace: Partial<Habits['pace']>, habits = EAGER): Habits {
  return { ...habits, pace: { ...habits.pace, ...pace } };
}

export function isWilling(
  { pace, coy }: Habits,
  name: Channel,
  isOffered: boolean,
  random: Random,
): boolean {
  return (isOffered || !coy) && random.chance(pace[name]);
}

/** The sending side of a channel, which keeps a beat on offer until it is taken. */
export class Source<Beat> {
  readonly #channel: Wires<Beat>;
  readonly #next: () => Beat | undefined;
  #isWaiting = false;

  constructor(channel: Wires<Beat>, next: () => Beat | undefined) {
    this.#channel = channel;
    this.#next = next;
  }

  /** Drives the channel for this cycle. */
  drive(mayOffer: boolean): void {
    const channel = this.#channel;
    if (!this.#isWaiting) channel.beat = mayOffer ? this.#next() : undefined;
    this.#isWaiting = channel.beat !== undefined && !channel.ready;
  }
}
