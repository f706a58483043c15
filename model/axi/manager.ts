// From "A manager's adapter" in docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort, Subordinate } from '../../design/axi/ports.ts';
import { targetOf, widenedId } from './address-map.ts';
import {
  type Bus,
  bitsOf,
  laneOf,
  RESPONSE,
  type ReadBeat,
  type Request,
  type WriteBeat,
} from './bus.ts';
import type { Carrier, Networks } from './carrier.ts';
import type { Part } from './part.ts';

interface Transaction {
  readonly request: Request;
  readonly target: Subordinate | undefined;
}

/** One direction's held transaction, and its open ones. */
class Transactions {
  held: Transaction | undefined;
  readonly #design: AxiDesign;
  readonly #manager: number;
  readonly #network: Carrier<Request | WriteBeat>;
  readonly #open: Transaction[] = [];

  constructor(design: AxiDesign, manager: number, network: Carrier<Request | WriteBeat>) {
    this.#design = design;
    this.#manager = manager;
    this.#network = network;
  }

  hold(request: Request): void {
    this.held = { request, target: targetOf(this.#design, request.addr) };
  }

  /** The held one, if it is unmapped and none is open. */
  get refused(): Request | undefined {
    return this.#open.length === 0 && !this.held?.target ? this.held?.request : undefined;
  }

  /** Whether the held one may start, and the network would take it. */
  get canLeave(): boolean {
    const { held } = this;
    if (!held?.target || this.#open.length >= this.#design.outstanding) return false;
    const isInTheWay = ({ request, target }: Transaction): boolean =>
      request.id === held.request.id && target !== held.target;
    return !this.#open.some(isInTheWay) && this.#network.hasRoom(this.#node);
  }

  leave(endsFrame: boolean): void {
    const { held } = this;
    if (!held?.target) return;
    const id = widenedId(this.#design, this.#manager, held.request.id);
    this.#network.send(this.#node, { ...held.request, id }, held.target.node, endsFrame);
    this.#open.push(held);
    this.held = undefined;
  }

  /** The open transaction that an answer is for. */
  oldest(id: number): Request {
    return this.#open[this.#placeOf(id)].request;
  }

  close(id: number): void {
    this.#open.splice(this.#placeOf(id), 1);
  }

  get #node(): number {
    return this.#design.managers[this.#manager].node;
  }

  #placeOf(id: number): number {
    return this.#open.findIndex(({ request }) => request.id === id);
  }
}

export class ManagerWrites implements Part {
  readonly #design: AxiDesign;
  readonly #port: AxiPort;
  readonly #bus: Bus;
  readonly #networks: Networks;
  readonly #writes: Transactions;
  #phase: 'idle' | 'data' | 'drain' | 'refuse' = 'idle';
  /** Of the write whose data is passing. */
  #address = 0n;

  constructor(design: AxiDesign, manager: number, bus: Bus, networks: Networks) {
    this.#design = design;
    this.#port = design.managers[manager];
    this.#bus = bus;
    this.#networks = networks;
    this.#writes = new Transactions(design, manager, networks.write);
  }

  show(): void {
    const { aw, w, b } = this.#bus;
    const { node } = this.#port;
    const { held } = this.#writes;
    aw.ready = !held;
    w.ready = this.#phase === 'data' ? this.#networks.write.hasRoom(node) : this.#phase === 'drain';
    b.beat =
      held && this.#phase === 'refuse'
        ? { id: held.request.id, resp: RESPONSE.decerr }
        : this.#networks.writeAnswer.front(node);
  }

  step(): void {
    const { aw, b } = this.#bus;
    this.#advance();
    const answer = b.ready && this.#networks.writeAnswer.take(this.#port.node);
    if (answer) this.#writes.close(answer.id);
    if (aw.taken) this.#writes.hold(aw.taken);
  }

  #advance(): void {
    const { w, b } = this.#bus;
    const writes = this.#writes;
    switch (this.#phase) {
      case 'idle':
        if (writes.refused) this.#phase = 'drain';
        else if (writes.held && writes.canLeave && w.beat) {
          this.#address = writes.held.request.addr;
          writes.leave(false);
          this.#phase = 'data';
        }
        return;
      case 'data':
        if (!w.taken) return;
        this.#networks.write.send(this.#port.node, this.#widened(w.taken), 0, w.taken.last);
        if (w.taken.last) this.#phase = 'idle';
        return;
      case 'drain':
        if (w.taken?.last) this.#phase = 'refuse';
        return;
      case 'refuse':
        if (!b.taken) return;
        writes.held = undefined;
        this.#phase = 'idle';
    }
  }

  #widened({ data, strb, last }: WriteBeat): WriteBeat {
    const { dataWidth } = this.#port;
    let repeated = 0n;
    for (let bit = 0; bit < this.#design.dataWidth; bit += dataWidth) {
      repeated |= data << BigInt(bit);
    }
    const lane = laneOf(this.#address, this.#port, this.#design);
    return { data: repeated, strb: strb << BigInt(lane / 8), last };
  }
}

export class ManagerReads implements Part {
  readonly #design: AxiDesign;
  readonly #port: AxiPort;
  readonly #bus: Bus;
  readonly #answers: Carrier<ReadBeat>;
  readonly #reads: Transactions;
  /** Those of the refused read that have been taken. */
  #beatsRefused = 0;

  constructor(design: AxiDesign, manager: number, bus: Bus, networks: Networks) {
    this.#design = design;
    this.#port = design.managers[manager];
    this.#bus = bus;
    this.#answers = networks.readAnswer;
    this.#reads = new Transactions(design, manager, networks.read);
  }

  show(): void {
    const { ar, r } = this.#bus;
    const { held, canLeave, refused } = this.#reads;
    ar.ready = !held || canLeave;
    r.beat = refused ? this.#refusal(refused) : this.#answer();
  }

  step(): void {
    const { ar, r } = this.#bus;
    const reads = this.#reads;
    if (reads.canLeave) reads.leave(true);
    else if (reads.refused && r.taken) {
      this.#beatsRefused = r.taken.last ? 0 : this.#beatsRefused + 1;
      if (r.taken.last) reads.held = undefined;
    }
    const answer = r.ready ? this.#answers.take(this.#port.node) : undefined;
    if (answer?.last) reads.close(answer.id);
    if (ar.taken) reads.hold(ar.taken);
  }

  #refusal({ id, len }: Request): ReadBeat {
    return { id, data: 0n, resp: RESPONSE.decerr, last: this.#beatsRefused === len };
  }

  #answer(): ReadBeat | undefined {
    const beat = this.#answers.front(this.#port.node);
    if (!beat) return undefined;
    const lane = laneOf(this.#reads.oldest(beat.id).addr, this.#port, this.#design);
    return { ...beat, data: bitsOf(beat.data, lane, this.#port.dataWidth) };
  }
}
