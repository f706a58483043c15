import { indices, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { arbiterBank } from '../arbiters/arbiter.ts';
import { type ArbiterBank, noRequests } from '../arbiters/bank.ts';
import type { AllocatorBank, SwitchRequests } from './bank.ts';

/** One input's latest grant. */
class Grant {
  vc = 0;
  output = 0;
}

/** One output, across the bank. Its arbiters have a request line for each of its sources. */
interface Contest {
  readonly arbiters: ArbiterBank;
  readonly sources: readonly number[];
  /** By input: its request line, as a mask. */
  readonly lines: readonly number[];
  /** The lines that ask, within one call. */
  asking: number;
}

/** Each input picks a VC, and then each output picks an input. Both stay with a moving packet. */
export class SeparableInputFirst implements AllocatorBank {
  readonly grantedVcs: Uint8Array;
  readonly levels: Uint8Array;
  readonly #ports: number = 0;
  readonly #vcs: number = 0;
  private readonly inputArbiters: ArbiterBank;
  private readonly contests: readonly Contest[];
  /** By input of each allocator. */
  private readonly grants: readonly Grant[];
  /** By allocator: the inputs that were granted in the previous cycle, with more of a packet to come. */
  private readonly moving: Int32Array;
  readonly #word = noRequests(32);

  constructor({ arbiter, outputArbiter, ports, vcs, sources }: AllocatorSpec, allocators: number) {
    this.grantedVcs = new Uint8Array(ports);
    this.#ports = ports;
    this.#vcs = vcs;
    this.inputArbiters = arbiterBank(arbiter, allocators * ports, vcs);
    this.levels = new Uint8Array(allocators * ports);
    const outputArbiters = (inputs: readonly number[]): ArbiterBank => {
      const lines = Math.max(1, inputs.length);
      const levelOf = (at: number, line: number): number => this.levels[at * ports + inputs[line]];
      return arbiterBank(
        outputArbiter ? { kind: outputArbiter } : arbiter,
        allocators,
        lines,
        levelOf,
      );
    };
    this.contests = sources.map((inputs) => ({
      arbiters: outputArbiters(inputs),
      sources: inputs,
      lines: indices(ports).map((input) => 1 << inputs.indexOf(input)),
      asking: 0,
    }));
    this.grants = indices(allocators * ports).map(() => new Grant());
    this.moving = new Int32Array(allocators);
  }

  allocate(allocator: number, requests: SwitchRequests): number {
    const first = allocator * this.#ports;
    const wasMoving = this.moving[allocator];
    let granted = 0;
    let moving = 0;
    let kept = 0;

    // A moving packet that asks again wins both of its picks, whatever else asks.
    for (let rest = requests.inputs & wasMoving; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const { vc, output } = this.grants[first + input];
      if ((requests.vcs[input] & (1 << vc)) === 0) continue;
      if (requests.outputs[input * this.#vcs + vc] !== output) continue;
      this.grantedVcs[input] = vc;
      granted |= 1 << input;
      moving |= ((~requests.lasts[input] >> vc) & 1) << input;
      kept |= 1 << output;
    }

    if (granted !== requests.inputs) {
      const winners = this.#arbitrate(allocator, requests, requests.inputs & ~granted, kept);
      for (let rest = winners; rest !== 0; rest &= rest - 1) {
        const input = lowestBit(rest);
        moving |= ((~requests.lasts[input] >> this.grantedVcs[input]) & 1) << input;
      }
      granted |= winners;
    }
    this.moving[allocator] = moving;
    return granted;
  }

  /** Matches the other inputs to the outputs that are not `kept`. Gives a mask of the winners. */
  #arbitrate(allocator: number, requests: SwitchRequests, inputs: number, kept: number): number {
    const first = allocator * this.#ports;
    const wasMoving = this.moving[allocator];
    const word = this.#word;
    let winners = 0;
    let stayed = 0;
    let taken = kept;
    let asked = 0;
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const latest = this.grants[first + input];
      const isMoving = (wasMoving & (1 << input)) !== 0;
      word[0] = requests.vcs[input];
      const stays = isMoving && (word[0] & (1 << latest.vc)) !== 0;
      const vc = stays ? latest.vc : this.inputArbiters.pick(first + input, word);
      const output = requests.outputs[input * this.#vcs + vc];
      this.grantedVcs[input] = vc;
      if (stays) stayed |= 1 << input;
      if (isMoving && output === latest.output) {
        winners |= 1 << input;
        taken |= 1 << output;
      }
      const contest = this.contests[output];
      contest.asking = ((asked & (1 << output)) === 0 ? 0 : contest.asking) | contest.lines[input];
      asked |= 1 << output;
    }

    for (let rest = asked & ~taken; rest !== 0; rest &= rest - 1) {
      const { arbiters, sources, asking } = this.contests[lowestBit(rest)];
      word[0] = asking;
      const line = arbiters.pick(allocator, word);
      arbiters.advance(allocator, line, word);
      winners |= 1 << sources[line];
    }

    for (let rest = winners; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const latest = this.grants[first + input];
      latest.vc = this.grantedVcs[input];
      latest.output = requests.outputs[input * this.#vcs + latest.vc];
      word[0] = requests.vcs[input];
      if ((stayed & (1 << input)) === 0) this.inputArbiters.advance(first + input, latest.vc, word);
    }
    return winners;
  }
}
