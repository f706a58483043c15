// "Pairs" and "Flows" in docs/allocators.md: what lies between VCs and a matching of ports.
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { hasBit, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { arbiterBank } from '../arbiters/arbiter.ts';
import { NONE } from '../arbiters/bank.ts';
import { MaskArbiters } from '../arbiters/masks.ts';
import type { EventCounts } from '../routers/bank.ts';
import type { AllocatorBank, SwitchRequests } from './bank.ts';

/** One cycle of one allocator. It is filled anew for each, so a matcher may change it. */
export class Pairs {
  allocator = 0;
  cycle = 0;
  /** Masks of the inputs that ask, and of the outputs that are asked for. */
  inputs = 0;
  outputs = 0;
  /** By input: a mask of the outputs that it asks for. */
  readonly rows: Int32Array;
  /** By output: a mask of the inputs that ask for it. */
  readonly columns: Int32Array;
  /** By input: the output that it flows to, or `NONE`. */
  readonly flows: Int8Array;
  /** At `input * ports + output`, in a request matrix. */
  backlogs: Int32Array = new Int32Array(0);

  /** The matching so far: masks of its ports, and the output of each input in it or `NONE`. */
  matchedInputs = 0;
  matchedOutputs = 0;
  readonly matches: Int8Array;

  constructor(ports: number) {
    this.rows = new Int32Array(ports);
    this.columns = new Int32Array(ports);
    this.flows = new Int8Array(ports);
    this.matches = new Int8Array(ports);
  }

  start(allocator: number, cycle: number): void {
    this.allocator = allocator;
    this.cycle = cycle;
    this.inputs = 0;
    this.outputs = 0;
    this.matchedInputs = 0;
    this.matchedOutputs = 0;
    for (let port = 0; port < this.rows.length; port++) {
      this.rows[port] = 0;
      this.columns[port] = 0;
      this.flows[port] = NONE;
      this.matches[port] = NONE;
    }
  }

  ask(input: number, output: number): void {
    this.inputs |= 1 << input;
    this.outputs |= 1 << output;
    this.rows[input] |= 1 << output;
    this.columns[output] |= 1 << input;
  }

  match(input: number, output: number): void {
    this.matchedInputs |= 1 << input;
    this.matchedOutputs |= 1 << output;
    this.matches[input] = output;
  }
}

/** The core of many allocators of one kind, which sees ports and no VCs. */
export interface Matcher {
  readonly events: EventCounts;
  /** One whole cycle, clock edge included. */
  match(pairs: Pairs): void;
}

export type MatcherClass = new (spec: AllocatorSpec, allocators: number) => Matcher;

class PairAllocator implements AllocatorBank {
  readonly events: EventCounts;
  readonly grantedVcs: Uint8Array;
  readonly #ports: number;
  readonly #vcs: number;
  readonly #hasFlows: boolean;
  readonly #matcher: Matcher;
  readonly #pairs: Pairs;
  readonly #vcArbiters: MaskArbiters;
  /** By allocator: the inputs that were granted in the previous cycle, with more of a packet to come. */
  readonly #moving: Int32Array;
  /** By input of each allocator: the VC and the output of its latest grant. */
  readonly #latestVcs: Uint8Array;
  readonly #latestOutputs: Uint8Array;

  constructor(spec: AllocatorSpec, allocators: number, matcher: Matcher) {
    const { kind, arbiter, ports, vcs } = spec;
    this.events = matcher.events;
    this.grantedVcs = new Uint8Array(ports);
    this.#ports = ports;
    this.#vcs = vcs;
    this.#hasFlows = ALLOCATORS[kind].followsPackets?.(spec) === true;
    this.#matcher = matcher;
    this.#pairs = new Pairs(ports);
    this.#vcArbiters = new MaskArbiters(arbiterBank(arbiter, allocators * ports * ports, vcs));
    this.#moving = new Int32Array(allocators);
    this.#latestVcs = new Uint8Array(allocators * ports);
    this.#latestOutputs = new Uint8Array(allocators * ports);
  }

  allocate(allocator: number, requests: SwitchRequests, cycle: number): number {
    const pairs = this.#pairs;
    pairs.start(allocator, cycle);
    pairs.backlogs = requests.backlogs;
    for (let rest = requests.inputs; rest !== 0; rest &= rest - 1) {
      this.#gather(requests, lowestBit(rest));
    }
    this.#matcher.match(pairs);

    let moving = 0;
    for (let rest = pairs.matchedInputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const port = allocator * this.#ports + input;
      const output = pairs.matches[input];
      if (pairs.flows[input] !== output) this.#latestVcs[port] = this.#serveVc(requests, input);
      this.#latestOutputs[port] = output;
      this.grantedVcs[input] = this.#latestVcs[port];
      if (!hasBit(requests.lasts[input], this.#latestVcs[port])) moving |= 1 << input;
    }
    if (this.#hasFlows) this.#moving[allocator] = moving;
    return pairs.matchedInputs;
  }

  #gather({ vcs, outputs }: SwitchRequests, input: number): void {
    const pairs = this.#pairs;
    for (let rest = vcs[input]; rest !== 0; rest &= rest - 1) {
      pairs.ask(input, outputs[input * this.#vcs + lowestBit(rest)]);
    }
    if (!hasBit(this.#moving[pairs.allocator], input)) return;
    const port = pairs.allocator * this.#ports + input;
    const vc = this.#latestVcs[port];
    const output = this.#latestOutputs[port];
    if (hasBit(vcs[input], vc) && outputs[input * this.#vcs + vc] === output) {
      pairs.flows[input] = output;
    }
  }

  #serveVc({ vcs, outputs }: SwitchRequests, input: number): number {
    const { allocator, matches } = this.#pairs;
    let asking = 0;
    for (let rest = vcs[input]; rest !== 0; rest &= rest - 1) {
      if (outputs[input * this.#vcs + lowestBit(rest)] === matches[input]) asking |= rest & -rest;
    }
    const pair = (allocator * this.#ports + input) * this.#ports + matches[input];
    return this.#vcArbiters.serve(pair, asking);
  }
}

/** Allocators that match pairs with this core, and then choose a VC for each matched pair. */
export function matchingPairs(
  Core: MatcherClass,
): (spec: AllocatorSpec, allocators: number) => AllocatorBank {
  return (spec, allocators) => new PairAllocator(spec, allocators, new Core(spec, allocators));
}
