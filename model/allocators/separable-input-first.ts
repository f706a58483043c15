import type { AllocatorSpec } from '../../design/router.ts';
import { arbiterBank } from '../arbiters/arbiter.ts';
import { type ArbiterBank, NONE, noRequests } from '../arbiters/bank.ts';
import { lowestBit } from '../parts/bits.ts';
import type { AllocatorBank, SwitchRequests } from './bank.ts';

/** Each input picks a VC, and then each output picks an input. Both stay with a moving packet. */
export class SeparableInputFirst implements AllocatorBank {
  readonly grantedVcs: Uint8Array;
  readonly #ports: number;
  readonly #vcs: number;
  readonly #sources: AllocatorSpec['sources'];
  /** At `output * ports + input`: the input's request line at that output's arbiter, as a mask. */
  readonly #lines: Int32Array;
  readonly #inputArbiters: ArbiterBank;
  /** A bank for each output, since their sizes differ. */
  readonly #outputArbiters: readonly ArbiterBank[];

  /** By allocator: the inputs that were granted in the previous cycle, with more of a packet to come. */
  readonly #moving: Int32Array;
  /** By input of each allocator: the VC and the output of its latest grant. */
  readonly #movingVcs: Uint8Array;
  readonly #movingOutputs: Uint8Array;

  /** By output, within one cycle: the request lines of its arbiter, and the input that it stays with. */
  readonly #asking: Int32Array;
  readonly #stayers: Int8Array;
  readonly #word = noRequests(32);

  constructor({ arbiter, ports, vcs, sources }: AllocatorSpec, allocators: number) {
    this.grantedVcs = new Uint8Array(ports);
    this.#ports = ports;
    this.#vcs = vcs;
    this.#sources = sources;
    this.#lines = new Int32Array(ports * ports);
    sources.forEach((inputs, output) => {
      for (const [line, input] of inputs.entries()) this.#lines[output * ports + input] = 1 << line;
    });
    this.#inputArbiters = arbiterBank(arbiter, allocators * ports, vcs);
    this.#outputArbiters = sources.map(({ length }) =>
      arbiterBank(arbiter, allocators, Math.max(1, length)),
    );
    this.#moving = new Int32Array(allocators);
    this.#movingVcs = new Uint8Array(allocators * ports);
    this.#movingOutputs = new Uint8Array(allocators * ports);
    this.#asking = new Int32Array(ports);
    this.#stayers = new Int8Array(ports).fill(NONE);
  }

  allocate(allocator: number, requests: SwitchRequests): number {
    const ports = this.#ports;
    const first = allocator * ports;
    const word = this.#word;
    const wasMoving = this.#moving[allocator];

    let stayed = 0;
    let outputs = 0;
    for (let rest = requests.inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const isMoving = (wasMoving & (1 << input)) !== 0;
      let vc = this.#movingVcs[first + input];
      if (isMoving && (requests.vcs[input] & (1 << vc)) !== 0) {
        stayed |= 1 << input;
      } else {
        word[0] = requests.vcs[input];
        vc = this.#inputArbiters.pick(first + input, word);
        if (vc === NONE) continue;
      }
      const output = requests.outputs[input * this.#vcs + vc];
      this.grantedVcs[input] = vc;
      this.#asking[output] |= this.#lines[output * ports + input];
      if (isMoving && this.#movingOutputs[first + input] === output) this.#stayers[output] = input;
      outputs |= 1 << output;
    }

    let granted = 0;
    let moving = 0;
    for (; outputs !== 0; outputs &= outputs - 1) {
      const output = lowestBit(outputs);
      const input = this.#pickInput(allocator, output);
      if (input === NONE) continue;
      const vc = this.grantedVcs[input];
      granted |= 1 << input;
      if ((stayed & (1 << input)) === 0) {
        word[0] = requests.vcs[input];
        this.#inputArbiters.advance(first + input, vc, word);
      }
      if ((requests.lasts[input] & (1 << vc)) === 0) moving |= 1 << input;
      this.#movingVcs[first + input] = vc;
      this.#movingOutputs[first + input] = output;
    }
    this.#moving[allocator] = moving;
    return granted;
  }

  /** Also clears what the output was asked, for the next call. */
  #pickInput(allocator: number, output: number): number {
    const word = this.#word;
    word[0] = this.#asking[output];
    this.#asking[output] = 0;
    const stayer = this.#stayers[output];
    if (stayer !== NONE) {
      this.#stayers[output] = NONE;
      return stayer;
    }
    const arbiters = this.#outputArbiters[output];
    const line = arbiters.pick(allocator, word);
    if (line === NONE) return NONE;
    arbiters.advance(allocator, line, word);
    return this.#sources[output][line];
  }
}
