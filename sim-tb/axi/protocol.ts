// The rules of the AXI protocol, for both sides of one port.
import { CHANNELS, type Channel } from '../../design/axi/signals.ts';
import {
  type Answer,
  type Bus,
  RESPONSE,
  type ReadBeat,
  type Request,
  type WriteBeat,
} from '../../model/axi/bus.ts';
import { Violation } from '../bench.ts';
import { flawOf, spanOfBeat, strobesOf } from './bursts.ts';

/** A transaction at one port, as far as its handshakes have gone. */
export interface Transaction {
  readonly isWrite: boolean;
  readonly request: Request;
  readonly written: WriteBeat[];
  /** Its B, or its R beats. */
  readonly answers: (Answer | ReadBeat)[];
}

export interface Listener {
  /** At the handshake on AW or AR. */
  requested(transaction: Transaction): void;
  /** At each handshake on B or R. */
  answered?(transaction: Transaction): void;
}

/** The first field in which two beats differ. */
export function differingField<Beat extends object>(
  one: Beat,
  other: Beat,
): keyof Beat | undefined {
  return (Object.keys(one) as (keyof Beat)[]).find((field) => one[field] !== other[field]);
}

export class ProtocolChecker {
  /** Those that have not had their last answer, oldest first. */
  readonly writes: Transaction[] = [];
  readonly reads: Transaction[] = [];
  /** Beats that were taken before their address. */
  readonly earlyBeats: WriteBeat[] = [];
  readonly #prefix: string;
  readonly #busBytes: number;
  readonly #listener: Listener;
  /** By channel: the beat that was offered in the previous cycle, and not taken. */
  readonly #stalled = new Map<Channel, object | undefined>();

  constructor(prefix: string, busBytes: number, listener: Listener) {
    this.#prefix = prefix;
    this.#busBytes = busBytes;
    this.#listener = listener;
  }

  /** One cycle of the port's clock. */
  observe(bus: Bus): void {
    for (const name of CHANNELS) this.#requireStable(bus, name);
    const { aw, w, b, ar, r } = bus;
    // Answers go first, since one may not even be valid in the cycle of its request.
    if (b.beat) this.#observeWriteAnswer(b.beat, b.ready);
    if (r.beat) this.#observeReadAnswer(r.beat, r.ready);
    if (aw.beat) this.#observeRequest('aw', aw.beat, aw.ready);
    if (ar.beat) this.#observeRequest('ar', ar.beat, ar.ready);
    if (w.taken) this.earlyBeats.push(w.taken);
    if (w.taken || aw.taken) this.#pairBeats();
  }

  /** After the drain. */
  finish(): void {
    const expected = 'every transaction to end by the end of the drain';
    if (this.writes.length > 0) this.#fail('bvalid', expected, 'a write without its answer');
    if (this.reads.length > 0) this.#fail('rvalid', expected, 'a read without its last beat');
    if (this.earlyBeats.length > 0) this.#fail('awvalid', expected, 'data without an address');
    for (const [name, beat] of this.#stalled) {
      if (beat) this.#fail(`${name}ready`, expected, 'a beat that was never taken');
    }
  }

  #requireStable(bus: Bus, name: Channel): void {
    const { beat, ready } = bus[name];
    const stalled = this.#stalled.get(name);
    this.#stalled.set(name, ready ? undefined : beat);
    if (!stalled) return;
    const expected = 'a beat to stay until it is taken';
    if (!beat) this.#fail(`${name}valid`, expected, 'no beat');
    const field = differingField(stalled, beat);
    if (field) this.#fail(`${name}${field}`, expected, 'another value');
  }

  #observeRequest(name: 'aw' | 'ar', request: Request, isTaken: boolean): void {
    const flaw = flawOf(request, this.#busBytes);
    if (flaw) this.#fail(`${name}valid`, 'a legal burst', flaw);
    if (!isTaken) return;
    const transaction: Transaction = { isWrite: name === 'aw', request, written: [], answers: [] };
    (transaction.isWrite ? this.writes : this.reads).push(transaction);
    this.#listener.requested(transaction);
  }

  /** Beats belong to addresses in the order of both. */
  #pairBeats(): void {
    for (const { request, written } of this.writes) {
      for (const beat of this.earlyBeats.splice(0, request.len + 1 - written.length)) {
        this.#requireLast('wlast', beat.last, written.length, request);
        const allowed = strobesOf(spanOfBeat(request, written.length), this.#busBytes);
        if ((beat.strb & ~allowed) !== 0n) {
          this.#fail('wstrb', "strobes only in the beat's own lanes", 'one outside them');
        }
        written.push(beat);
      }
    }
  }

  #observeWriteAnswer(answer: Answer, isTaken: boolean): void {
    const write = this.#oldest('b', this.writes, answer);
    if (write.written.length <= write.request.len) {
      this.#fail('bvalid', "an answer after its write's last beat", 'one before it');
    }
    if (isTaken) this.#record(this.writes, write, answer, true);
  }

  #observeReadAnswer(beat: ReadBeat, isTaken: boolean): void {
    const read = this.#oldest('r', this.reads, beat);
    this.#requireLast('rlast', beat.last, read.answers.length, read.request);
    if (isTaken) this.#record(this.reads, read, beat, beat.last);
  }

  /** The transaction that an answer is for. */
  #oldest(name: 'b' | 'r', open: readonly Transaction[], { id, resp }: Answer): Transaction {
    const oldest = open.find(({ request }) => request.id === id);
    if (!oldest) {
      this.#fail(
        `${name}valid`,
        'an answer after its request',
        `one with ID ${id}, which has none`,
      );
    }
    if (resp === RESPONSE.exokay && oldest.request.lock === 0) {
      this.#fail(`${name}resp`, 'EXOKAY only for an exclusive access', 'it for a normal one');
    }
    return oldest;
  }

  #record(open: Transaction[], transaction: Transaction, answer: Answer, isLast: boolean): void {
    transaction.answers.push(answer);
    if (isLast) open.splice(open.indexOf(transaction), 1);
    this.#listener.answered?.(transaction);
  }

  #requireLast(signal: string, isLast: boolean, beat: number, { len }: Request): void {
    if (isLast === (beat === len)) return;
    const actual = `it ${isLast ? 'high' : 'low'} in beat ${beat + 1} of ${len + 1}`;
    this.#fail(signal, "it high in a burst's last beat alone", actual);
  }

  #fail(signal: string, expected: string, actual: string): never {
    throw new Violation(`${this.#prefix}_${signal}`, expected, actual);
  }
}
