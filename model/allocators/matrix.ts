import { hasBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { NONE } from '../arbiters/bank.ts';
import type { EventCounts } from '../routers/bank.ts';
import { allocatorBank } from './allocator.ts';
import { type AllocatorBank, SwitchRequests } from './bank.ts';

/** Requests in which VC j asks only for output j, and every flit is a packet's last. */
export function matrixRequests(ports: number): SwitchRequests {
  const requests = new SwitchRequests(ports, ports);
  requests.outputs.set(requests.outputs.map((_, pair) => pair % ports));
  requests.lasts.fill(-1);
  return requests;
}

/** One allocator that takes a request matrix. Its inputs keep their values until they are changed. */
export class MatrixAllocator {
  readonly events: EventCounts;
  /** By input: a mask of the outputs that it asks for. */
  readonly rows: Int32Array;
  /** At `input * ports + output`. */
  readonly backlogs: Int32Array;
  readonly #bank: AllocatorBank;
  readonly #requests: SwitchRequests;
  readonly #matches: Int8Array;
  #cycle = 0;

  constructor(spec: AllocatorSpec) {
    this.#bank = allocatorBank(spec, 1);
    this.#requests = matrixRequests(spec.ports);
    this.#matches = new Int8Array(spec.ports);
    this.events = this.#bank.events ?? {};
    this.rows = this.#requests.vcs;
    this.backlogs = this.#requests.backlogs;
  }

  /** One cycle. Gives the output of each input, or `NONE`, in an array that the next cycle reuses. */
  step(): Int8Array {
    this.#requests.findInputs();
    const granted = this.#bank.allocate(0, this.#requests, this.#cycle++);
    for (let input = 0; input < this.#matches.length; input++) {
      this.#matches[input] = hasBit(granted, input) ? this.#bank.grantedVcs[input] : NONE;
    }
    return this.#matches;
  }
}
