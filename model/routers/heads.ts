// What waiting heads ask for, and the watch over them: steps 2 and 4 of "One cycle" in docs/router.md,
// and "Adaptive routing".

import { watchesOf } from '../../design/classes.ts';
import { lowestBit } from '../../design/numbers.ts';
import { PATIENCE } from '../../design/router.ts';
import type { Hop } from '../../design/routing/routing.ts';
import type { Flit } from '../parts/flits.ts';
import type { Wires } from '../parts/wires.ts';
import type { BankPlan } from './bank.ts';
import { chooseHeeding } from './congestion/choose.ts';
import type { Sense } from './congestion/sense.ts';
import { PORT, type Records, VC, WATCH } from './layout.ts';
import { RouteLookup } from './lookup.ts';
import { type Selection, selectionOf } from './selections.ts';

const { WATCH_WORDS, SENIOR, WATCH_COUNT, WATCH_LAG } = WATCH;
const { PORT_WORDS, OCCUPIED, HOLDING, GRANTED, CREDITED, BUSY, RESERVED, CLAIMED, CLAIMING } =
  PORT;
const { VC_WORDS, FRONT, OUTPUT, WANTS, STATE, OUTPUT_VC, CREDITS, IS_SENIOR } = VC;

/** A `queue` is an input VC, numbered across the bank: `port * vcs + vc`. */
export class Heads {
  readonly events = {
    /** Cycles in which a head had output VCs reserved for it. */
    reservation: 0,
    /** Times that a new packet stood back for through traffic. */
    deferral: 0,
  };

  private readonly watches: Int32Array;
  private readonly ports: Int32Array;
  private readonly vcs: Int32Array;
  readonly #portCount: number = 0;
  readonly #vcCount: number = 0;
  readonly #classCount: number = 0;
  readonly #classVcs: number = 0;
  /** By place of a watch's pointer: the input. A table is quicker than a division. */
  private readonly inputAt: Uint8Array;
  readonly #depth: number = 0;
  /** A mask of the outputs whose VCs must be empty before they take a packet. */
  readonly #draining: number = 0;
  private readonly isAdaptive: boolean;
  private readonly lookup: RouteLookup;
  private readonly selection: Selection;
  /** By queue, where routing is adaptive. Otherwise the one hop is in the queue's record. */
  private readonly hops: (readonly Hop[])[];
  /** The pointer of a watch that was never stuck. Others lag it, so an idle one needs no steps. */
  #lead = 0;
  #senses: readonly Sense[] = [];

  constructor(plan: BankPlan, { watches, ports, vcs }: Records) {
    const { spec } = plan;
    this.watches = watches;
    this.ports = ports;
    this.vcs = vcs;
    this.#portCount = spec.ports.length;
    this.#vcCount = spec.vcs;
    this.#classCount = watchesOf(spec.classes).count;
    this.#classVcs = watchesOf(spec.classes).vcs;
    this.inputAt = Uint8Array.from(
      spec.ports.flatMap((_, input) => Array(this.#classVcs).fill(input)),
    );
    this.#depth = spec.depth;
    for (const [output, { role }] of spec.ports.entries()) {
      if (spec.routing.drainVcs && role === 'link') this.#draining |= 1 << output;
    }
    this.isAdaptive = spec.routing.adaptive;
    this.lookup = new RouteLookup(plan);
    this.selection = selectionOf(plan);
    this.hops = new Array(this.isAdaptive ? vcs.length / VC_WORDS : 0).fill([]);
  }

  /** Gives these a say in every choice among hops. */
  heed(senses: readonly Sense[]): void {
    this.#senses = senses;
  }

  /** Whether a waiting head wants any VC of this output. */
  wants(queue: number, output: number): boolean {
    if (this.isAdaptive) return this.hops[queue].some(({ port }) => port === output);
    return this.vcs[queue * VC_WORDS + OUTPUT] === output;
  }

  /** A head has come to the front of this input VC. */
  route(router: number, input: number, vc: number, head: Flit): void {
    const hops = this.lookup.hopsOf(router, input, vc, head);
    const queue = (router * this.#portCount + input) * this.#vcCount + vc;
    if (this.isAdaptive) this.hops[queue] = hops;
    else this.#note(queue, hops[0]);
  }

  /** Whether the head asks. If so, the hop and the VC that it would take are in its record. */
  choose(router: number, queue: number, isNew: boolean): boolean {
    if (this.isAdaptive) return this.#chooseAmongHops(router, queue, isNew);
    const vcs = this.vcs;
    const at = queue * VC_WORDS;
    const free = this.#want(router, queue, vcs[at + OUTPUT], vcs[at + WANTS], isNew);
    vcs[at + OUTPUT_VC] = lowestBit(free);
    return free !== 0;
  }

  /** Call after a router's requests and before its grants. */
  watch(router: number): void {
    let overdue = 0;
    for (let index = 0; index < this.#classCount; index++) {
      if (this.#watchClass(router, index)) overdue |= 1 << index;
    }
    const ports = this.ports;
    const end = (router + 1) * this.#portCount * PORT_WORDS;
    for (let port = router * this.#portCount * PORT_WORDS; port < end; port += PORT_WORDS) {
      ports[port + CLAIMED] = ports[port + CLAIMING];
      ports[port + CLAIMING] = 0;
      ports[port + RESERVED] = 0;
      ports[port + GRANTED] = 0;
    }
    for (; overdue !== 0; overdue &= overdue - 1) {
      const at = (router * this.#classCount + lowestBit(overdue)) * WATCH_WORDS;
      this.#reserve(router, this.watches[at + SENIOR]);
    }
  }

  /** The clock edge, for every router. */
  tick(inputs: Wires, outputs: Wires): void {
    this.#lead = (this.#lead + 1) % this.inputAt.length;
    this.selection.tick(inputs, outputs);
  }

  /** Moves the watch of one class on, and says whether its head is overdue. */
  #watchClass(router: number, index: number): boolean {
    const watches = this.watches;
    const ports = this.ports;
    const at = (router * this.#classCount + index) * WATCH_WORDS;
    const ahead = this.#lead - watches[at + WATCH_LAG];
    const pointer = ahead + ((ahead >> 31) & this.inputAt.length);
    const input = this.inputAt[pointer];
    const vc = pointer + (index - input) * this.#classVcs;
    const port = router * this.#portCount + input;
    const watched = port * PORT_WORDS;
    const stuck = ports[watched + OCCUPIED] & ~ports[watched + HOLDING] & ~ports[watched + GRANTED];
    if (watches[at + WATCH_COUNT] === PATIENCE) this.#forgetSenior(at);
    if ((stuck & (1 << vc)) === 0) {
      watches[at + WATCH_COUNT] = 0;
      return false;
    }
    const lag = watches[at + WATCH_LAG] + 1;
    watches[at + WATCH_LAG] = lag === this.inputAt.length ? 0 : lag;
    if (watches[at + WATCH_COUNT] < PATIENCE) {
      watches[at + WATCH_COUNT]++;
      return false;
    }
    watches[at + SENIOR] = port * this.#vcCount + vc;
    return true;
  }

  #forgetSenior(watch: number): void {
    const senior = this.watches[watch + SENIOR];
    if (senior >= 0) this.vcs[senior * VC_WORDS + IS_SENIOR] = 0;
    this.watches[watch + SENIOR] = -1;
  }

  #note(queue: number, hop: Hop): void {
    const at = queue * VC_WORDS;
    this.vcs[at + OUTPUT] = hop.port;
    this.vcs[at + WANTS] = hop.vcs;
    this.vcs[at + STATE] = hop.state;
  }

  /** Makes the head's claim to these VCs, and gives those that are free for it. */
  #want(router: number, queue: number, output: number, wants: number, isNew: boolean): number {
    const ports = this.ports;
    const port = router * this.#portCount + output;
    const at = port * PORT_WORDS;
    if (!isNew) ports[at + CLAIMING] |= wants;
    let free = wants & ports[at + CREDITED] & ~ports[at + BUSY];
    if ((this.#draining & (1 << output)) !== 0) free = this.#drained(port, free);
    if (this.vcs[queue * VC_WORDS + IS_SENIOR] !== 0) return free;
    free &= ~ports[at + RESERVED];
    if (!isNew || free === 0) return free;
    free &= ~ports[at + CLAIMED];
    if (free === 0) this.events.deferral++;
    return free;
  }

  /** Those of a port's VCs that have all their credits. */
  #drained(port: number, among: number): number {
    let drained = 0;
    for (let rest = among; rest !== 0; rest &= rest - 1) {
      const at = (port * this.#vcCount + lowestBit(rest)) * VC_WORDS;
      if (this.vcs[at + CREDITS] === this.#depth) drained |= rest & -rest;
    }
    return drained;
  }

  #chooseBySenses(router: number, queue: number, isNew: boolean): boolean {
    const hops = this.hops[queue];
    const free = hops.map(({ port, vcs }) => this.#want(router, queue, port, vcs, isNew));
    const head = this.vcs[queue * VC_WORDS + FRONT];
    const chosen = chooseHeeding(this.#senses, this.selection, { router, head, hops, free });
    if (!chosen) return false;
    this.#note(queue, chosen.hop);
    this.vcs[queue * VC_WORDS + OUTPUT_VC] = chosen.vc;
    return true;
  }

  #chooseAmongHops(router: number, queue: number, isNew: boolean): boolean {
    if (this.#senses.length > 0) return this.#chooseBySenses(router, queue, isNew);
    let best: Hop | undefined;
    let bestVc = 0;
    for (const hop of this.hops[queue]) {
      const free = this.#want(router, queue, hop.port, hop.vcs, isNew);
      if (free === 0) continue;
      const vc = lowestBit(free);
      // Hops come by rising rank and then port, so a tie goes to the earlier.
      if (best && hop.rank > best.rank) continue;
      if (best && !(hop.port === best.port ? vc < bestVc : this.#prefers(router, hop, best)))
        continue;
      best = hop;
      bestVc = vc;
    }
    if (!best) return false;
    this.#note(queue, best);
    this.vcs[queue * VC_WORDS + OUTPUT_VC] = bestVc;
    return true;
  }

  #prefers(router: number, hop: Hop, other: Hop): boolean {
    return this.selection.score(router, hop.port) > this.selection.score(router, other.port);
  }

  #reserve(router: number, queue: number): void {
    const at = queue * VC_WORDS;
    const only = { port: this.vcs[at + OUTPUT], vcs: this.vcs[at + WANTS] };
    for (const { port, vcs } of this.isAdaptive ? this.hops[queue] : [only]) {
      this.ports[(router * this.#portCount + port) * PORT_WORDS + RESERVED] |= vcs;
    }
    this.vcs[at + IS_SENIOR] = 1;
    this.events.reservation++;
  }
}
