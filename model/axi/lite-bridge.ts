// From "An AXI4-Lite subordinate" in docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { Subordinate } from '../../design/axi/ports.ts';
import { BURST } from '../../design/axi/signals.ts';
import { owns } from './address-map.ts';
import {
  alignedTo,
  type Bus,
  bitsOf,
  laneOf,
  liteRequest,
  offsetIn,
  RESPONSE,
  type Request,
  type WriteBeat,
} from './bus.ts';
import type { Part } from './part.ts';

export interface Bridge {
  readonly design: AxiDesign;
  readonly subordinate: Subordinate;
  readonly adapter: Bus;
  readonly port: Bus;
}

interface Transfer {
  /** As the port sees it. */
  readonly request: Request;
  /** Its first bit on the adapter's bus. */
  readonly lane: number;
  readonly isStray: boolean;
  readonly endsBeat: boolean;
  readonly endsBurst: boolean;
}

/** A burst's transfers, in their order. */
function transfersOf({ design, subordinate }: Bridge, burst: Request): Transfer[] {
  const beatBytes = 1 << burst.size;
  const portBytes = subordinate.dataWidth / 8;
  const stride = Math.min(beatBytes, portBytes);
  const block = (burst.len + 1) * beatBytes;
  const transfers: Transfer[] = [];
  let address = burst.addr;
  for (let beat = 0; beat <= burst.len; ) {
    const next = alignedTo(address, stride) + BigInt(stride);
    const endsBeat = offsetIn(next, beatBytes) === 0;
    transfers.push({
      request: liteRequest(address, burst.prot, portBytes),
      lane: laneOf(address, subordinate, design),
      isStray: !owns(subordinate, address),
      endsBeat,
      endsBurst: endsBeat && beat === burst.len,
    });
    if (endsBeat) beat++;
    if (!endsBeat || burst.burst === BURST.incr) address = next;
    else if (burst.burst === BURST.fixed) address = burst.addr;
    else address = alignedTo(burst.addr, block) + BigInt(offsetIn(next, block));
  }
  return transfers;
}

export class LiteWrites implements Part {
  readonly #bridge: Bridge;
  #phase: 'idle' | 'transfer' | 'answer' = 'idle';
  /** Those that are not yet done. */
  #transfers: Transfer[] = [];
  #isAddressTaken = false;
  #isDataTaken = false;
  #resp: number = RESPONSE.okay;

  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  show(): void {
    const { port } = this.#bridge;
    const [transfer] = this.#transfers;
    const beat = this.#laneBeat();
    const isMade = beat !== undefined && this.#answerWithout(beat) === undefined;
    port.aw.beat = isMade && !this.#isAddressTaken ? transfer.request : undefined;
    port.w.beat = isMade && !this.#isDataTaken ? beat : undefined;
    port.b.ready = this.#phase === 'transfer';
  }

  step(): void {
    const { aw, w, b } = this.#bridge.adapter;
    aw.ready = false;
    w.ready = false;
    b.beat = undefined;
    if (!aw.beat) return;
    switch (this.#phase) {
      case 'idle':
        this.#transfers = transfersOf(this.#bridge, aw.beat);
        this.#resp = RESPONSE.okay;
        this.#phase = 'transfer';
        return;
      case 'transfer':
        this.#transfer();
        return;
      case 'answer':
        b.beat = { id: aw.beat.id, resp: this.#resp };
        aw.ready = b.ready;
        if (b.ready) this.#phase = 'idle';
    }
  }

  #transfer(): void {
    const { adapter, port } = this.#bridge;
    const beat = this.#laneBeat();
    if (!beat) return;
    const resp = this.#answerWithout(beat) ?? port.b.taken?.resp;
    const isDone = resp !== undefined;
    this.#isAddressTaken = !isDone && (this.#isAddressTaken || port.aw.taken !== undefined);
    this.#isDataTaken = !isDone && (this.#isDataTaken || port.w.taken !== undefined);
    if (!isDone) return;
    const [{ endsBeat, endsBurst }] = this.#transfers.splice(0, 1);
    this.#resp |= resp;
    adapter.w.ready = endsBeat;
    if (endsBurst) this.#phase = 'answer';
  }

  /** The present transfer's part of W, if there are both. */
  #laneBeat(): WriteBeat | undefined {
    const { adapter, subordinate } = this.#bridge;
    const { beat } = adapter.w;
    if (this.#phase !== 'transfer' || !beat) return undefined;
    const [{ lane }] = this.#transfers;
    const { dataWidth } = subordinate;
    const strb = bitsOf(beat.strb, lane / 8, dataWidth / 8);
    return { data: bitsOf(beat.data, lane, dataWidth), strb, last: true };
  }

  /** The present transfer's response, if it is one that is not made. */
  #answerWithout({ strb }: WriteBeat): number | undefined {
    const { adapter, subordinate } = this.#bridge;
    const isSplit = 8 << (adapter.aw.beat?.size ?? 0) > subordinate.dataWidth;
    if (isSplit && strb === 0n) return RESPONSE.okay;
    return this.#transfers[0].isStray ? RESPONSE.decerr : undefined;
  }
}

const STRAY_ANSWER = { data: 0n, resp: RESPONSE.decerr };
const NOTHING_GATHERED = { data: 0n, resp: RESPONSE.okay };

export class LiteReads implements Part {
  readonly #bridge: Bridge;
  #phase: 'idle' | 'ask' | 'collect' = 'idle';
  /** Those that are not yet done. */
  #transfers: Transfer[] = [];
  /** From the earlier transfers of the present beat. */
  #gathered: { readonly data: bigint; readonly resp: number } = NOTHING_GATHERED;

  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  show(): void {
    const { adapter, port } = this.#bridge;
    const [transfer] = this.#transfers;
    port.ar.beat = this.#phase === 'ask' && !transfer.isStray ? transfer.request : undefined;
    port.r.ready = this.#phase === 'collect' && adapter.r.ready;
  }

  step(): void {
    const { adapter, port } = this.#bridge;
    const burst = adapter.ar.beat;
    adapter.ar.ready = false;
    adapter.r.beat = undefined;
    if (!burst) return;
    switch (this.#phase) {
      case 'idle':
        this.#transfers = transfersOf(this.#bridge, burst);
        this.#phase = 'ask';
        return;
      case 'ask':
        if (this.#transfers[0].isStray || port.ar.taken) this.#phase = 'collect';
        return;
      case 'collect':
        this.#collect(burst);
    }
  }

  #collect({ id }: Request): void {
    const { adapter, port } = this.#bridge;
    const [{ lane, isStray, endsBeat, endsBurst }] = this.#transfers;
    const answer = isStray ? STRAY_ANSWER : port.r.beat;
    if (!answer) return;
    const data = this.#gathered.data | (answer.data << BigInt(lane));
    const resp = this.#gathered.resp | answer.resp;
    if (endsBeat) adapter.r.beat = { id, data, resp, last: endsBurst };
    if (!adapter.r.ready) return;
    this.#transfers.shift();
    this.#gathered = endsBeat ? NOTHING_GATHERED : { data, resp };
    adapter.ar.ready = endsBurst;
    this.#phase = endsBurst ? 'idle' : 'ask';
  }
}
