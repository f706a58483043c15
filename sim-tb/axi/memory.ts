// A subordinate: a memory that takes any number of transactions, and answers as its habits say.
import { CHANNELS, type Channel } from '../../design/axi/signals.ts';
import {
  type Answer,
  type Bus,
  RESPONSE,
  type ReadBeat,
  type Request,
  type WriteBeat,
} from '../../model/axi/bus.ts';
import type { Random } from '../../model/random.ts';
import { oneOf, randomBits } from '../draw.ts';
import { spanOfBeat } from './bursts.ts';
import { Bytes } from './bytes.ts';
import { EAGER, type Habits, isWilling, Source } from './habits.ts';

/** A transaction whose answer, or the rest of it, is due. */
interface Debt {
  readonly request: Request;
  beatsPaid: number;
}

const ERRORS = [RESPONSE.slverr, RESPONSE.slverr, RESPONSE.decerr];

export class Memory {
  habits: Habits = EAGER;
  readonly bus: Bus;
  readonly #busBytes: number;
  readonly #random: Random;
  readonly #bytes = new Bytes();
  /** What has been taken of the writes that are not yet whole. Either may run ahead. */
  readonly #addresses: Request[] = [];
  readonly #beats: WriteBeat[] = [];
  readonly #writes: Debt[] = [];
  readonly #reads: Debt[] = [];
  readonly #b: Source<Answer>;
  readonly #r: Source<ReadBeat>;

  constructor(bus: Bus, busBytes: number, random: Random) {
    this.bus = bus;
    this.#busBytes = busBytes;
    this.#random = random;
    this.#b = new Source(bus.b, () => this.#answerWrite());
    this.#r = new Source(bus.r, () => this.#answerRead());
  }

  get isIdle(): boolean {
    const queues = [this.#addresses, this.#beats, this.#writes, this.#reads];
    return (
      queues.every(({ length }) => length === 0) && !CHANNELS.some((name) => this.bus[name].beat)
    );
  }

  /** Drives the bus for this cycle, and takes the clock edge. */
  step(): void {
    const { pace, waitsForBoth } = this.habits;
    const { aw, w, ar } = this.bus;
    // Answers go first, so that none comes in the cycle of its request.
    this.#b.drive(this.#random.chance(pace.b));
    this.#r.drive(this.#random.chance(pace.r));
    aw.ready = this.#isWilling('aw');
    w.ready = this.#isWilling('w');
    ar.ready = this.#isWilling('ar');
    if (waitsForBoth) this.#waitForBoth();

    if (aw.taken) this.#addresses.push(aw.taken);
    if (w.taken) this.#beats.push(w.taken);
    if (ar.taken) this.#reads.push({ request: ar.taken, beatsPaid: 0 });
    this.#store();
  }

  #isWilling(name: Channel): boolean {
    return isWilling(this.habits, name, this.bus[name].beat !== undefined, this.#random);
  }

  /** A write's address and its first beat are taken in one cycle, and only one write at a time. */
  #waitForBoth(): void {
    const { aw, w } = this.bus;
    if (this.#addresses.length > 0) aw.ready = false;
    else if (this.#beats.length > 0) w.ready = false;
    else {
      aw.ready &&= aw.beat !== undefined && w.beat !== undefined;
      w.ready = aw.ready;
    }
  }

  #store(): void {
    const [request] = this.#addresses;
    if (!request || this.#beats.length <= request.len) return;
    this.#addresses.shift();
    for (const [index, beat] of this.#beats.splice(0, request.len + 1).entries()) {
      this.#bytes.write(spanOfBeat(request, index), beat, this.#busBytes);
    }
    this.#writes.push({ request, beatsPaid: 0 });
  }

  /** The place of the debt to pay next, which is always the oldest of its ID. */
  #choose(debts: readonly Debt[]): number {
    if (!this.habits.shuffles) return 0;
    const { id } = oneOf(this.#random, debts).request;
    return debts.findIndex(({ request }) => request.id === id);
  }

  #answerTo({ id, lock }: Request): Answer {
    if (this.#random.chance(this.habits.errors)) return { id, resp: oneOf(this.#random, ERRORS) };
    return { id, resp: lock === 0 ? RESPONSE.okay : RESPONSE.exokay };
  }

  #answerWrite(): Answer | undefined {
    if (this.#writes.length === 0) return undefined;
    const [{ request }] = this.#writes.splice(this.#choose(this.#writes), 1);
    return this.#answerTo(request);
  }

  /** Lanes outside the beat hold noise, as do bytes that were never written. */
  #answerRead(): ReadBeat | undefined {
    if (this.#reads.length === 0) return undefined;
    const place = this.#choose(this.#reads);
    const { request } = this.#reads[place];
    const beat = this.#reads[place].beatsPaid++;
    const last = beat === request.len;
    if (last) this.#reads.splice(place, 1);
    const noise = randomBits(this.#random, 8 * this.#busBytes);
    const data = this.#bytes.read(spanOfBeat(request, beat), noise, this.#busBytes);
    return { ...this.#answerTo(request), data, last };
  }
}
