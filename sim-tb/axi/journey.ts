// One transaction from end to end: what its manager did, and what its subordinate saw of that.
import type { AxiPort, Subordinate } from '../../design/axi/ports.ts';
import { owns } from '../../model/axi/address-map.ts';
import { bitsOf, offsetIn, RESPONSE, type ReadBeat } from '../../model/axi/bus.ts';
import { Violation } from '../bench.ts';
import { endOf, type Span, spanOfBeat } from './bursts.ts';
import type { Transaction } from './protocol.ts';

/** Some bytes of a beat that should cross the subordinate's port at once. */
interface Piece {
  readonly span: Span;
  /** The transaction in which they did, and which of its beats. */
  readonly arrival: Transaction;
  readonly beat: number;
}

/** The span's lanes of a port's data. */
function dataIn(span: Span, data: bigint, { dataWidth }: AxiPort): bigint {
  return bitsOf(data, 8 * offsetIn(span.first, dataWidth / 8), 8 * span.count);
}

/** The strobes from the span's first lane up. */
function strobesFrom({ first }: Span, strb: bigint, { dataWidth }: AxiPort): bigint {
  return strb >> BigInt(offsetIn(first, dataWidth / 8));
}

/** The parts of a span that lie in different words of this many bytes. */
function wordsOf(span: Span, bytes: number): Span[] {
  const words: Span[] = [];
  for (let first = span.first; first < endOf(span); first = endOf(words[words.length - 1])) {
    const count = Math.min(bytes - offsetIn(first, bytes), Number(endOf(span) - first));
    words.push({ first, count });
  }
  return words;
}

function hex(value: bigint | number): string {
  return `0x${value.toString(16)}`;
}

export function requireSame(
  pin: string,
  what: string,
  expected: bigint | number,
  actual: bigint | number,
): void {
  if (actual !== expected) throw new Violation(pin, `${what}, ${hex(expected)}`, hex(actual));
}

export class Journey {
  readonly manager: AxiPort;
  readonly target: Subordinate;
  readonly sent: Transaction;
  /** At an AXI4 subordinate, the one transaction; at a Lite one, the transfers not yet checked. */
  readonly arrivals: Transaction[] = [];

  constructor(manager: AxiPort, target: Subordinate, sent: Transaction) {
    this.manager = manager;
    this.target = target;
    this.sent = sent;
  }

  /** Checks the answer that the manager has just taken, and the data that it vouches for. */
  checkAnswer(): void {
    const { isWrite, request, written, answers } = this.sent;
    const latest = answers.length - 1;
    let resp: number = RESPONSE.okay;
    for (const beat of isWrite ? written.keys() : [latest]) resp |= this.#checkBeat(beat);
    const pin = this.#answerPin('resp');
    requireSame(pin, `the response of ${this.target.name}`, resp, answers[latest].resp);
    if (this.target.isLite && this.arrivals.length > 0 && (isWrite || latest === request.len)) {
      throw new Violation(
        this.#requestPin('valid'),
        "each of a burst's transfers once",
        'one more',
      );
    }
  }

  /** Gives the worst response of the beat's pieces. */
  #checkBeat(beat: number): number {
    const span = spanOfBeat(this.sent.request, beat);
    if (!this.target.isLite) return this.#checkPiece(beat, { span, arrival: this.#first(), beat });
    let resp: number = RESPONSE.okay;
    for (const word of wordsOf(span, this.target.dataWidth / 8)) {
      if (this.#isLeftOut(beat, word)) continue;
      resp |= owns(this.target, word.first) ? this.#checkTransfer(beat, word) : RESPONSE.decerr;
    }
    return resp;
  }

  /** Of a beat that is wider than the Lite port, a word without a strobe is not written. */
  #isLeftOut(beat: number, word: Span): boolean {
    const { isWrite, request, written } = this.sent;
    if (!isWrite || 8 << request.size <= this.target.dataWidth) return false;
    return bitsOf(strobesFrom(word, written[beat].strb, this.manager), 0, word.count) === 0n;
  }

  #checkTransfer(beat: number, span: Span): number {
    const arrival = this.#first();
    this.arrivals.shift();
    const { addr, prot } = arrival.request;
    requireSame(this.#requestPin('addr'), "the burst's next address", span.first, addr);
    requireSame(this.#requestPin('prot'), "the manager's value", this.sent.request.prot, prot);
    return this.#checkPiece(beat, { span, arrival, beat: 0 });
  }

  #checkPiece(ownBeat: number, { span, arrival, beat }: Piece): number {
    const { manager, target, sent } = this;
    const answer = arrival.answers[sent.isWrite ? 0 : beat];
    if (!answer) throw this.#tooEarly();
    if (sent.isWrite) {
      const [ours, theirs] = [sent.written[ownBeat], arrival.written[beat]];
      const strobes = bitsOf(strobesFrom(span, ours.strb, manager), 0, span.count);
      const lane = BigInt(offsetIn(span.first, target.dataWidth / 8));
      requireSame(`${target.prefix}_wstrb`, "the manager's strobes", strobes << lane, theirs.strb);
      const [expected, actual] = [
        dataIn(span, ours.data, manager),
        dataIn(span, theirs.data, target),
      ];
      requireSame(`${target.prefix}_wdata`, `the bytes for ${hex(span.first)}`, expected, actual);
    } else {
      const expected = dataIn(span, (answer as ReadBeat).data, target);
      const actual = dataIn(span, (sent.answers[ownBeat] as ReadBeat).data, manager);
      requireSame(this.#answerPin('data'), `the bytes from ${hex(span.first)}`, expected, actual);
    }
    return answer.resp;
  }

  #first(): Transaction {
    if (this.arrivals.length === 0) throw this.#tooEarly();
    return this.arrivals[0];
  }

  /** So it shows when an ID's answers are out of order, and when a transaction is lost. */
  #tooEarly(): Violation {
    const expected = `the answer to the oldest transaction of ID ${this.sent.request.id}`;
    const actual = `one that ${this.target.name} has not given`;
    return new Violation(this.#answerPin('valid'), expected, actual);
  }

  #requestPin(signal: string): string {
    return `${this.target.prefix}_${this.sent.isWrite ? 'aw' : 'ar'}${signal}`;
  }

  #answerPin(signal: string): string {
    return `${this.manager.prefix}_${this.sent.isWrite ? 'b' : 'r'}${signal}`;
  }
}
