import { hasBit, hasSeveralBits, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { nextBit } from '../parts/bits.ts';
import type { AllocatorBank, SwitchRequests } from './bank.ts';
import { Offers } from './offers.ts';

/**
 * An output chooses among its own VCs. A `requester` is `input * vcs + vc`, and a `lane` is
 * `output * vcs + vc`. All its arbiters are round robins, kept here as their heads.
 */
export class RequestGrantAccept implements AllocatorBank {
  readonly events = {
    /** Inputs that had offers for two or more of their VCs. */
    conflict: 0,
  };

  readonly grantedVcs: Uint8Array;
  readonly #ports: number;
  readonly #vcs: number;
  readonly #laneHeads: Uint16Array;
  readonly #outputHeads: Uint8Array;
  readonly #inputHeads: Uint8Array;

  // Within one cycle.
  readonly #askedLanes: Offers;
  readonly #offeredVcs: Offers;
  /** By lane: the requester that it picks. */
  readonly #picks: Uint16Array;

  constructor({ ports, vcs }: AllocatorSpec, allocators: number) {
    this.grantedVcs = new Uint8Array(ports);
    this.#ports = ports;
    this.#vcs = vcs;
    this.#laneHeads = new Uint16Array(allocators * ports * vcs);
    this.#outputHeads = new Uint8Array(allocators * ports);
    this.#inputHeads = new Uint8Array(allocators * ports);
    this.#askedLanes = new Offers(ports);
    this.#offeredVcs = new Offers(ports);
    this.#picks = new Uint16Array(ports * vcs);
  }

  allocate(allocator: number, requests: SwitchRequests): number {
    const first = allocator * this.#ports;
    this.#request(first, requests);
    this.#grant(first);
    return this.#accept(first, requests);
  }

  #request(first: number, requests: SwitchRequests): void {
    const vcs = this.#vcs;
    for (let inputs = requests.inputs; inputs !== 0; inputs &= inputs - 1) {
      const input = lowestBit(inputs);
      for (let rest = requests.vcs[input]; rest !== 0; rest &= rest - 1) {
        const requester = input * vcs + lowestBit(rest);
        const output = requests.outputs[requester];
        const outputVc = requests.outputVcs[requester];
        const lane = output * vcs + outputVc;
        const head = this.#laneHeads[first * vcs + lane];
        // Requesters come in rising order, so only the first at or after the head takes over.
        const takesOver = this.#picks[lane] < head && requester >= head;
        if (takesOver || !hasBit(this.#askedLanes.pending(output), outputVc)) {
          this.#picks[lane] = requester;
        }
        this.#askedLanes.add(output, outputVc);
      }
    }
  }

  #grant(first: number): void {
    const vcs = this.#vcs;
    while (!this.#askedLanes.isEmpty) {
      const output = this.#askedLanes.takePort();
      const outputVc = nextBit(this.#askedLanes.at(output), this.#outputHeads[first + output]);
      const requester = this.#picks[output * vcs + outputVc];
      this.#offeredVcs.add(Math.floor(requester / vcs), requester % vcs);
    }
  }

  #accept(first: number, { outputs, outputVcs }: SwitchRequests): number {
    const vcs = this.#vcs;
    let granted = 0;
    while (!this.#offeredVcs.isEmpty) {
      const input = this.#offeredVcs.takePort();
      const offers = this.#offeredVcs.at(input);
      const vc = nextBit(offers, this.#inputHeads[first + input]);
      const requester = input * vcs + vc;
      const output = first + outputs[requester];
      this.#inputHeads[first + input] = (vc + 1) % vcs;
      this.#outputHeads[output] = (outputVcs[requester] + 1) % vcs;
      this.#laneHeads[output * vcs + outputVcs[requester]] = requester + 1;
      this.grantedVcs[input] = vc;
      granted |= 1 << input;
      if (hasSeveralBits(offers)) this.events.conflict++;
    }
    return granted;
  }
}
