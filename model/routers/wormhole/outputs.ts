// The outputs of wormhole routers: their room, and a flit's way to the pins, from docs/flow-control.md.
import type { FlowControlKind } from '../../../design/catalog/flow-controls.ts';
import { lowestBit } from '../../../design/numbers.ts';
import type { LinkSettings } from '../../../design/wormhole/links.ts';
import { type Bits, clearBit, noBits, setBit } from '../../parts/bits.ts';
import type { Flit } from '../../parts/flits.ts';
import { channelOf, portOf, Wires } from '../../parts/wires.ts';
import type { BankPlan } from '../bank.ts';

const WORDS = 10;
const PROTOCOL = 0;
/** The count of credits or of the queue's slots, or else 1 while `on` is high. */
const ROOM = 1;
const HEAD_ROOM = 2;
/** 1 while `ready` is low. */
const REFUSED = 3;
// The `ready-valid` queue is a ring, since a flit that crosses is its receiver's to chain or release.
const PUSHED = 4;
const POPPED = 5;
const RING = 6;
const RING_MASK = 3;

const CREDIT = 0;
const ON_OFF = 1;
const READY_VALID = 2;
const PROTOCOLS: Record<FlowControlKind, number> = {
  credit: CREDIT,
  'on-off': ON_OFF,
  'ready-valid': READY_VALID,
};

/** A `port` is numbered across the bank. A cycle runs from `begin` to `end`. */
export class Outputs {
  readonly #words: Int32Array;
  readonly #hasLevels: boolean;
  /** The ports whose queue has a flit. */
  readonly #queued: Bits;
  /** The ports whose flit crosses in this cycle. */
  readonly #crossing: Int32Array;
  #crossings = 0;
  /** Flits that are a cycle further from the pins. */
  readonly #late: Wires;

  constructor({ spec, positions }: BankPlan, { lag, headCredits }: LinkSettings) {
    const ports = positions.length * spec.ports.length;
    this.#words = new Int32Array(ports * WORDS);
    this.#hasLevels = spec.flowControl !== 'credit';
    this.#queued = noBits(this.#hasLevels ? ports : 0);
    this.#crossing = new Int32Array(ports);
    this.#late = new Wires(ports, 1);
    for (let port = 0; port < ports; port++) {
      const { role, credits, protocol } = spec.ports[port % spec.ports.length];
      const rooms = { credit: credits, 'on-off': 1, 'ready-valid': lag + 1 };
      this.#words[port * WORDS + PROTOCOL] = PROTOCOLS[protocol.flowControl];
      this.#words[port * WORDS + ROOM] = rooms[protocol.flowControl];
      this.#words[port * WORDS + HEAD_ROOM] = role === 'link' ? headCredits : 1;
    }
  }

  /** Zero if it has none. With credits, this is their count. */
  room(port: number): number {
    return this.#words[port * WORDS + ROOM];
  }

  /** The room that a head needs. */
  headRoom(port: number): number {
    return this.#words[port * WORDS + HEAD_ROOM];
  }

  /** Levels count in the cycle in which they come. */
  begin({ creditCount, creditChannels }: Wires, pins: Wires): void {
    const words = this.#words;
    for (let i = 0; this.#hasLevels && i < creditCount; i++) {
      const at = portOf(creditChannels[i]) * WORDS;
      if (words[at + PROTOCOL] === ON_OFF) words[at + ROOM] ^= 1;
      if (words[at + PROTOCOL] === READY_VALID) words[at + REFUSED] ^= 1;
    }
    this.#cross();
    const late = this.#late;
    for (let i = 0; i < late.flitCount; i++) {
      this.send(portOf(late.flitChannels[i]), late.flits[i], pins);
    }
    late.clear();
  }

  commit(port: number): void {
    if (this.#words[port * WORDS + PROTOCOL] !== ON_OFF) this.#words[port * WORDS + ROOM]--;
  }

  /** The flit is on the pins, or in their queue, in the next cycle. */
  send(port: number, flit: Flit, pins: Wires): void {
    if (this.#words[port * WORDS + PROTOCOL] !== READY_VALID) {
      pins.addFlit(channelOf(port, 0), flit);
      return;
    }
    const words = this.#words;
    const at = port * WORDS;
    words[at + RING + words[at + PUSHED]] = flit;
    words[at + PUSHED] = (words[at + PUSHED] + 1) & RING_MASK;
    setBit(this.#queued, port);
  }

  /** The same, a cycle later. */
  sendLate(port: number, flit: Flit): void {
    this.#late.addFlit(channelOf(port, 0), flit);
  }

  /** Credits and crossings count only from the next cycle. */
  end({ creditCount, creditChannels }: Wires, pins: Wires): void {
    const words = this.#words;
    for (let i = 0; i < creditCount; i++) {
      const at = portOf(creditChannels[i]) * WORDS;
      if (words[at + PROTOCOL] === CREDIT) words[at + ROOM]++;
    }
    for (let i = 0; i < this.#crossings; i++) words[this.#crossing[i] * WORDS + ROOM]++;
    const queued = this.#queued;
    for (let word = 0; word < queued.length; word++) {
      for (let rest = queued[word]; rest !== 0; rest &= rest - 1) {
        const port = (word << 5) + lowestBit(rest);
        const at = port * WORDS;
        pins.addFlit(channelOf(port, 0), words[at + RING + words[at + POPPED]]);
      }
    }
  }

  #cross(): void {
    const words = this.#words;
    const queued = this.#queued;
    this.#crossings = 0;
    for (let word = 0; word < queued.length; word++) {
      for (let rest = queued[word]; rest !== 0; rest &= rest - 1) {
        const port = (word << 5) + lowestBit(rest);
        const at = port * WORDS;
        if (words[at + REFUSED] === 1) continue;
        words[at + POPPED] = (words[at + POPPED] + 1) & RING_MASK;
        if (words[at + POPPED] === words[at + PUSHED]) clearBit(queued, port);
        this.#crossing[this.#crossings++] = port;
      }
    }
  }
}
