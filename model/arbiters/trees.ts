// Arbiters made of smaller ones: a node for each group of inputs, and an arbiter above the groups.
import { indices } from '../../design/numbers.ts';
import { isSet, putBit, setBit } from '../parts/bits.ts';
import {
  type ArbiterBank,
  type BankMaker,
  firstRequest,
  NONE,
  nextRequest,
  noRequests,
  type Requests,
} from './bank.ts';
import { LeastRecentlyServed } from './lines.ts';
import { RoundRobin } from './round-robin.ts';

interface Levels {
  readonly groupSize: number;
  readonly node: BankMaker;
  readonly above: BankMaker;
}

class Tree implements ArbiterBank {
  readonly #inputs: number;
  readonly #groupSize: number;
  readonly #nodes: readonly ArbiterBank[];
  readonly #above: ArbiterBank;
  readonly #groupRequests: Requests;
  readonly #memberRequests: Requests;

  constructor(arbiters: number, inputs: number, { groupSize, node, above }: Levels) {
    const groups = Math.ceil(inputs / groupSize);
    this.#inputs = inputs;
    this.#groupSize = groupSize;
    this.#nodes = indices(groups).map((group) =>
      node(arbiters, Math.min(groupSize, inputs - group * groupSize)),
    );
    this.#above = above(arbiters, groups);
    this.#groupRequests = noRequests(groups);
    this.#memberRequests = noRequests(groupSize);
  }

  pick(arbiter: number, requests: Requests): number {
    const group = this.#above.pick(arbiter, this.#groupsOf(requests));
    if (group === NONE) return NONE;
    const member = this.#nodes[group].pick(arbiter, this.#membersOf(requests, group));
    return group * this.#groupSize + member;
  }

  advance(arbiter: number, winner: number, requests: Requests): void {
    const group = Math.floor(winner / this.#groupSize);
    this.#above.advance(arbiter, group, this.#groupsOf(requests));
    this.#nodes[group].advance(arbiter, winner % this.#groupSize, this.#membersOf(requests, group));
  }

  #groupsOf(requests: Requests): Requests {
    this.#groupRequests.fill(0);
    let input = firstRequest(requests, 0);
    while (input !== NONE) {
      const group = Math.floor(input / this.#groupSize);
      setBit(this.#groupRequests, group);
      input = firstRequest(requests, (group + 1) * this.#groupSize);
    }
    return this.#groupRequests;
  }

  #membersOf(requests: Requests, group: number): Requests {
    for (let member = 0; member < this.#groupSize; member++) {
      const input = group * this.#groupSize + member;
      putBit(this.#memberRequests, member, input < this.#inputs && isSet(requests, input));
    }
    return this.#memberRequests;
  }
}

/** The priority steps by one place, whoever is served. */
class TokenRing implements ArbiterBank {
  readonly #inputs: number;
  readonly #tokens: Uint8Array;

  constructor(arbiters: number, inputs: number) {
    this.#inputs = inputs;
    this.#tokens = new Uint8Array(arbiters);
  }

  pick(arbiter: number, requests: Requests): number {
    return nextRequest(requests, this.#tokens[arbiter]);
  }

  advance(arbiter: number): void {
    this.#tokens[arbiter] = (this.#tokens[arbiter] + 1) % this.#inputs;
  }
}

/** Groups of groups of the same node, until one is left. */
function uniformTree(groupSize: number, node: BankMaker): BankMaker {
  const above: BankMaker = (arbiters, inputs) =>
    inputs <= groupSize
      ? node(arbiters, inputs)
      : new Tree(arbiters, inputs, { groupSize, node, above });
  return above;
}

export const pingPong: BankMaker = uniformTree(2, (arbiters) => new RoundRobin(arbiters));

export const switchArbiter: BankMaker = uniformTree(
  4,
  (arbiters, inputs) => new TokenRing(arbiters, inputs),
);

/** Matrix arbiters under one more. */
export function matrixTree(arbiters: number, inputs: number, groupSize = inputs): ArbiterBank {
  const node: BankMaker = (count, members) => new LeastRecentlyServed(count, members);
  return new Tree(arbiters, inputs, { groupSize, node, above: node });
}
