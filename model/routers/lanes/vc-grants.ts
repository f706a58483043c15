import { lowestBit } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';

/** A round robin for each output VC of a bank, over numbered lanes. It serves one router at a time. */
export class VcGrants {
  /** A mask of the outputs that have been asked for, and by output a mask of those VCs. */
  outputs = 0;
  readonly asked: Int32Array;
  readonly #ports: number = 0;
  readonly #vcs: number = 0;
  /** By output VC of the bank: the lane that it favours. */
  readonly #favoured: Int32Array;
  /** By output VC of the router in hand. */
  readonly #picks: Int32Array;

  constructor({ ports, vcs }: RouterSpec, routers: number) {
    this.asked = new Int32Array(ports.length);
    this.#ports = ports.length;
    this.#vcs = vcs;
    this.#favoured = new Int32Array(routers * ports.length * vcs);
    this.#picks = new Int32Array(ports.length * vcs);
  }

  /** Gives whether the lane is the pick so far. */
  ask(router: number, output: number, vc: number, lane: number): boolean {
    const at = output * this.#vcs + vc;
    const favoured = this.#favoured[router * this.#ports * this.#vcs + at];
    const rival = this.#picks[at];
    const isSameLap = lane >= favoured === rival >= favoured;
    const isAhead = isSameLap ? lane < rival : lane >= favoured;
    if (((this.asked[output] >> vc) & 1) === 1 && !isAhead) return false;
    this.outputs |= 1 << output;
    this.asked[output] |= 1 << vc;
    this.#picks[at] = lane;
    return true;
  }

  /** Those of the VCs that a lane asked for at an output which picked it. */
  grantedTo(lane: number, output: number, asked: number): number {
    let granted = 0;
    for (let rest = asked; rest !== 0; rest &= rest - 1) {
      if (this.#picks[output * this.#vcs + lowestBit(rest)] === lane) granted |= rest & -rest;
    }
    return granted;
  }

  advance(router: number, output: number, vc: number, lane: number): void {
    this.#favoured[(router * this.#ports + output) * this.#vcs + vc] = lane + 1;
  }

  clear(): void {
    for (; this.outputs !== 0; this.outputs &= this.outputs - 1)
      this.asked[lowestBit(this.outputs)] = 0;
  }
}
