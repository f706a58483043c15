// A manager: it plays the transactions that it is given, in their order.
import type { Bus, Request, WriteBeat } from '../../model/axi/bus.ts';
import type { Random } from '../../model/random.ts';
import { EAGER, type Habits, isWilling, Source } from './habits.ts';

/** The transactions of one direction that have been started and have not had their last answer. */
export class Backlog {
  readonly requests: Request[] = [];
  /** The beats that they have yet to move, data and answers alike. */
  beats = 0;

  add(request: Request, beats: number): void {
    this.requests.push(request);
    this.beats += beats;
  }

  finish(id: number): void {
    const oldest = this.requests.findIndex((request) => request.id === id);
    this.requests.splice(oldest, 1);
  }
}

export class Manager {
  habits: Habits = EAGER;
  readonly writes = new Backlog();
  readonly reads = new Backlog();
  readonly bus: Bus;
  readonly #random: Random;
  readonly #unsentWrites: Request[] = [];
  readonly #unsentBeats: WriteBeat[] = [];
  readonly #unsentReads: Request[] = [];
  readonly #aw: Source<Request>;
  readonly #w: Source<WriteBeat>;
  readonly #ar: Source<Request>;

  constructor(bus: Bus, random: Random) {
    this.bus = bus;
    this.#random = random;
    this.#aw = new Source(bus.aw, () => this.#unsentWrites.shift());
    this.#w = new Source(bus.w, () => this.#unsentBeats.shift());
    this.#ar = new Source(bus.ar, () => this.#unsentReads.shift());
  }

  get isIdle(): boolean {
    return this.writes.beats + this.reads.beats === 0;
  }

  write(request: Request, beats: readonly WriteBeat[]): void {
    this.#unsentWrites.push(request);
    this.#unsentBeats.push(...beats);
    this.writes.add(request, beats.length + 1);
  }

  read(request: Request): void {
    this.#unsentReads.push(request);
    this.reads.add(request, request.len + 1);
  }

  /** Drives the bus for this cycle, and takes the clock edge. AW and W each go at their own pace. */
  step(): void {
    const { habits } = this;
    const random = this.#random;
    const { w, b, r } = this.bus;
    this.#aw.drive(random.chance(habits.pace.aw));
    this.#w.drive(random.chance(habits.pace.w));
    this.#ar.drive(random.chance(habits.pace.ar));
    b.ready = isWilling(habits, 'b', b.beat !== undefined, random);
    r.ready = isWilling(habits, 'r', r.beat !== undefined, random);

    if (w.taken) this.writes.beats--;
    if (b.taken) {
      this.writes.beats--;
      this.writes.finish(b.taken.id);
    }
    if (r.taken) this.reads.beats--;
    if (r.taken?.last) this.reads.finish(r.taken.id);
  }
}
