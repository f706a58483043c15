// Who owns the buffers of each router's pool: "Claims" in docs/central-buffers.md.

import { CENTRAL_WIRES } from '../../../design/lanes/central.ts';
import { lowestBit } from '../../../design/numbers.ts';
import { linkPorts, type RouterSpec } from '../../../design/router.ts';
import { countBits, nextBit } from '../../parts/bits.ts';
import type { Wires } from '../../parts/wires.ts';

const { accept: ACCEPT, refuse: REFUSE, taken: TAKEN } = CENTRAL_WIRES;

export class Pools {
  refusals = 0;
  readonly #ports: number = 0;
  readonly #vcs: number = 0;
  readonly #links: readonly number[];
  /** By router: masks of the buffers that have an owner, and of those that are claimed now. */
  readonly #taken: Int32Array;
  readonly #claimed: Int32Array;
  /** By port: a mask of the buffers that it claims now. */
  readonly #claims: Int32Array;
  /** By buffer: the port that its arbiter favours. */
  readonly #favoured: Uint8Array;
  /** By port of the router in hand: a mask of the buffers that it gets. */
  readonly #accepted: Int32Array;

  constructor(spec: RouterSpec, routers: number) {
    const { ports, vcs } = spec;
    this.#ports = ports.length;
    this.#vcs = vcs;
    this.#links = linkPorts(spec);
    this.#taken = new Int32Array(routers);
    this.#claimed = new Int32Array(routers);
    this.#claims = new Int32Array(routers * ports.length);
    this.#favoured = new Uint8Array(routers * vcs);
    this.#accepted = new Int32Array(ports.length);
  }

  claim(port: number, buffers: number): void {
    this.#claims[port] = buffers;
    this.#claimed[Math.floor(port / this.#ports)] |= buffers;
  }

  /** Settles this cycle's claims. Call before any buffer is released in it. */
  answer(router: number, outputs: Wires): void {
    if (this.#claimed[router] === 0) return;
    for (let rest = this.#claimed[router] & ~this.#taken[router]; rest !== 0; rest &= rest - 1) {
      this.#accepted[this.#pick(router, lowestBit(rest))] |= rest & -rest;
    }
    this.#taken[router] |= this.#claimed[router];
    this.#claimed[router] = 0;
    for (const link of this.#links) {
      const port = router * this.#ports + link;
      const refused = this.#claims[port] & ~this.#accepted[link];
      if (this.#accepted[link] !== 0) outputs.addSignal(port, ACCEPT, this.#accepted[link]);
      if (refused !== 0) outputs.addSignal(port, REFUSE, refused);
      this.refusals += countBits(refused);
      this.#claims[port] = 0;
      this.#accepted[link] = 0;
    }
  }

  release(router: number, buffer: number): void {
    this.#taken[router] &= ~(1 << buffer);
  }

  /** Gives whether any buffer is taken in the next cycle. */
  showTaken(router: number, outputs: Wires): boolean {
    const taken = this.#taken[router];
    if (taken === 0) return false;
    for (const link of this.#links) outputs.addSignal(router * this.#ports + link, TAKEN, taken);
    return true;
  }

  #pick(router: number, buffer: number): number {
    let claimants = 0;
    for (const link of this.#links) {
      claimants |= ((this.#claims[router * this.#ports + link] >> buffer) & 1) << link;
    }
    const winner = nextBit(claimants, this.#favoured[router * this.#vcs + buffer]);
    this.#favoured[router * this.#vcs + buffer] = (winner + 1) % this.#ports;
    return winner;
  }
}
