// The router of splits and merge trees, from "split-merge" in docs/wormhole.md.

import { lowestBit } from '../../../design/numbers.ts';
import { familyOf } from '../../../design/router.ts';
import { arbiterBank } from '../../arbiters/arbiter.ts';
import { MaskArbiters } from '../../arbiters/masks.ts';
import { clearBit } from '../../parts/bits.ts';
import { type Flit, type FlitPool, lastBit, NO_FLIT } from '../../parts/flits.ts';
import type { Wires } from '../../parts/wires.ts';
import type { BankPlan, RouterBank } from '../bank.ts';
import { Inputs } from './inputs.ts';
import { Outputs } from './outputs.ts';

/** A side of a merge: an inner merge, or else the input of a leaf. */
interface Side {
  readonly merge: Merge | undefined;
  /** A mask of the inputs below it. */
  readonly inputs: number;
}

interface Merge {
  /** Its place among a router's merges. */
  readonly index: number;
  readonly sides: readonly Side[];
}

// A merge's record: its queue of two, and a mask of the side whose packet it is in, or zero.
const MERGE_WORDS = 4;
const FIRST = 0;
const SECOND = 1;
const OWNER = 2;
/** At a root: the flits in all the queues of its tree. */
const IN_TREE = 3;

// An input's record: the hop of the packet at its front.
const INPUT_WORDS = 2;
const OUTPUT = 0;
const STATE = 1;

export class SplitMerge implements RouterBank {
  readonly events = { splitStall: 0 };
  /** By output. */
  readonly #roots: readonly Merge[];
  #mergeCount = 0;
  readonly #portCount: number = 0;
  readonly #hasState: boolean;
  readonly #merges: Int32Array;
  readonly #records: Int32Array;
  /** By router: masks of the inputs whose packet is routed, and of the outputs whose tree has flits. */
  readonly #routed: Int32Array;
  readonly #filled: Int32Array;
  /** By output of the router in hand: a mask of the inputs that offer it a flit. */
  readonly #offers: Int32Array;
  readonly #pool: FlitPool;
  readonly #inputs: Inputs;
  readonly #outputs: Outputs;
  readonly #arbiters: MaskArbiters;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const settings = familyOf(spec, 'split-merge');
    this.#roots = spec.allocator.sources.map((leaves) => this.#plant(leaves));
    this.#portCount = spec.ports.length;
    this.#hasState = spec.routing.stateWidth > 0;
    const merges = positions.length * this.#mergeCount;
    this.#merges = new Int32Array(merges * MERGE_WORDS);
    this.#records = new Int32Array(positions.length * spec.ports.length * INPUT_WORDS);
    this.#routed = new Int32Array(positions.length);
    this.#filled = new Int32Array(positions.length);
    this.#offers = new Int32Array(spec.ports.length);
    this.#pool = plan.pool;
    this.#inputs = new Inputs(plan, settings);
    this.#outputs = new Outputs(plan, settings);
    this.#arbiters = new MaskArbiters(arbiterBank(spec.allocator.arbiter, merges, 2));
  }

  step(arrivals: Wires, pins: Wires): void {
    this.#outputs.begin(arrivals, pins);
    const { awake, occupied } = this.#inputs;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        const router = (word << 5) + lowestBit(rest);
        const active = this.#split(router) | this.#filled[router];
        for (let outputs = active; outputs !== 0; outputs &= outputs - 1) {
          this.#stepTree(router, lowestBit(outputs), pins);
        }
        if ((occupied[router] | this.#filled[router]) === 0) clearBit(awake, router);
      }
    }
    this.#outputs.end(arrivals, pins);
    this.#inputs.tick(arrivals, pins);
  }

  #plant(leaves: readonly number[]): Merge {
    const half = Math.ceil(leaves.length / 2);
    const runs = [leaves.slice(0, half), leaves.slice(half)].filter((run) => run.length > 0);
    const sides = runs.map((run) => ({
      merge: run.length > 1 ? this.#plant(run) : undefined,
      inputs: run.reduce((mask, input) => mask | (1 << input), 0),
    }));
    return { index: this.#mergeCount++, sides };
  }

  /** Gives a mask of the outputs that are offered a flit. Each is a stall until it is taken. */
  #split(router: number): number {
    let offered = 0;
    for (let rest = this.#inputs.occupied[router]; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const port = router * this.#portCount + input;
      if ((this.#routed[router] & (1 << input)) === 0) {
        const hop = this.#inputs.route(router, input, this.#inputs.front(port))[0];
        this.#records[port * INPUT_WORDS + OUTPUT] = hop.port;
        this.#records[port * INPUT_WORDS + STATE] = hop.state;
        this.#routed[router] |= 1 << input;
      }
      const output = this.#records[port * INPUT_WORDS + OUTPUT];
      this.#offers[output] |= 1 << input;
      offered |= 1 << output;
      this.events.splitStall++;
    }
    return offered;
  }

  #stepTree(router: number, output: number, pins: Wires): void {
    const root = this.#roots[output];
    const port = router * this.#portCount + output;
    const at = this.#recordOf(router, root);
    const needed = this.#merges[at + OWNER] === 0 ? this.#outputs.headRoom(port) : 1;
    const flit = this.#stepMerge(router, output, root, this.#outputs.room(port) >= needed, pins);
    this.#offers[output] = 0;
    if (flit !== NO_FLIT) {
      this.#merges[at + IN_TREE]--;
      this.#outputs.commit(port);
      this.#outputs.send(port, flit, pins);
    }
    if (this.#merges[at + IN_TREE] === 0) this.#filled[router] &= ~(1 << output);
    else this.#filled[router] |= 1 << output;
  }

  #recordOf(router: number, { index }: Merge): number {
    return (router * this.#mergeCount + index) * MERGE_WORDS;
  }

  /** Steps a merge and those below it. Gives the flit that it moves, or `NO_FLIT`. */
  #stepMerge(router: number, output: number, merge: Merge, hasRoom: boolean, pins: Wires): Flit {
    const merges = this.#merges;
    const { sides } = merge;
    const taken = hasRoom ? this.#pickSide(router, output, merge) : 0;
    let moved = NO_FLIT;
    for (let side = 0; side < sides.length; side++) {
      const { merge: inner, inputs } = sides[side];
      const isTaken = taken === 1 << side;
      if (!inner) {
        if (isTaken) moved = this.#dequeue(router, lowestBit(inputs), output, pins);
        continue;
      }
      const at = this.#recordOf(router, inner);
      const comes = this.#stepMerge(router, output, inner, merges[at + SECOND] === NO_FLIT, pins);
      if (isTaken) {
        moved = merges[at + FIRST];
        merges[at + FIRST] = merges[at + SECOND];
        merges[at + SECOND] = NO_FLIT;
      }
      if (comes !== NO_FLIT) merges[at + (merges[at + FIRST] === NO_FLIT ? FIRST : SECOND)] = comes;
    }
    if (taken !== 0) merges[this.#recordOf(router, merge) + OWNER] = lastBit(moved) ? 0 : taken;
    return moved;
  }

  /** A mask of the side that a merge with room takes a flit from, or zero. */
  #pickSide(router: number, output: number, merge: Merge): number {
    let offering = 0;
    for (let side = 0; side < merge.sides.length; side++) {
      const { merge: inner, inputs } = merge.sides[side];
      const hasFlit = inner
        ? this.#merges[this.#recordOf(router, inner) + FIRST] !== NO_FLIT
        : (this.#offers[output] & inputs) !== 0;
      if (hasFlit) offering |= 1 << side;
    }
    const owner = this.#merges[this.#recordOf(router, merge) + OWNER];
    if (owner !== 0 || offering === 0) return offering & owner;
    return 1 << this.#arbiters.serve(router * this.#mergeCount + merge.index, offering);
  }

  #dequeue(router: number, input: number, output: number, pins: Wires): Flit {
    const port = router * this.#portCount + input;
    const flit = this.#inputs.pop(router, input);
    if (this.#hasState) this.#pool.setState(flit, this.#records[port * INPUT_WORDS + STATE]);
    if (lastBit(flit) === 1) this.#routed[router] &= ~(1 << input);
    this.#inputs.acknowledge(port, pins);
    this.#merges[this.#recordOf(router, this.#roots[output]) + IN_TREE]++;
    this.events.splitStall--;
    return flit;
  }
}
