import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { indices } from '../../design/numbers.ts';
import { MatrixAllocator } from '../allocators/matrix.ts';
import { NONE } from '../arbiters/bank.ts';
import type { EventCounts } from '../routers/bank.ts';
import type { BeatQueue } from './beats.ts';
import { type Fabric, FrameTurns, HeldOutputs } from './fabric.ts';
import type { Input } from './inputs.ts';

/** Tables of pairs are read at `input * ports + output`. */
export class VoqCrossbar implements Fabric {
  readonly events: EventCounts;
  readonly outputs: readonly BeatQueue[];
  readonly #ports: number;
  readonly #held: HeldOutputs;
  readonly #queues: readonly BeatQueue[];
  readonly #scheduler: MatrixAllocator;
  /** By output, if there are regulators, and the beats that they have admitted for each pair. */
  readonly #regulators: readonly FrameTurns[] | undefined;
  readonly #admitted: Int32Array;
  #watched = 0;

  constructor({ outputs: ports, scheduler, regulator }: SwitchDesign, inputs: readonly Input[]) {
    if (!scheduler) throw new Error('a voq-crossbar needs a scheduler');
    this.#ports = ports;
    this.#held = new HeldOutputs(ports);
    this.outputs = this.#held.queues;
    this.#queues = inputs.flatMap(({ queues }) => queues);
    this.#scheduler = new MatrixAllocator(scheduler);
    this.events = this.#scheduler.events;
    this.#regulators = regulator && indices(ports).map(() => new FrameTurns(regulator, ports));
    this.#admitted = new Int32Array(ports * ports);
  }

  step(): void {
    const ports = this.#ports;
    for (let input = 0; input < ports; input++) this.#request(input);
    for (let output = 0; output < ports && this.#regulators; output++) {
      this.#admit(output, this.#regulators[output]);
    }
    const matches = this.#scheduler.step();
    this.#watch(matches);
    for (let input = 0; input < ports; input++) {
      if (matches[input] === NONE) continue;
      const pair = input * ports + matches[input];
      this.#held.fill(matches[input], this.#queues[pair]);
      if (this.#regulators) this.#admitted[pair]--;
    }
    this.#held.settle();
  }

  #request(input: number): void {
    const { rows, backlogs } = this.#scheduler;
    let sendable = 0;
    let held = 0;
    let watched = 0;
    for (let output = 0; output < this.#ports; output++) {
      const pair = input * this.#ports + output;
      backlogs[pair] = this.#regulators ? this.#admitted[pair] : this.#queues[pair].length;
      if (backlogs[pair] > 0 && this.#held.isOpen(output, input)) sendable |= 1 << output;
      if (this.#held.isHeldBy(output, input)) held |= 1 << output;
      if (pair === this.#watched) watched = 1 << output;
    }
    rows[input] = (sendable & held) === 0 ? sendable : sendable & (held | watched);
  }

  #watch(matches: ArrayLike<number>): void {
    const ports = this.#ports;
    const pair = this.#watched;
    const isMatched = matches[Math.floor(pair / ports)] === pair % ports;
    if (isMatched || this.#scheduler.backlogs[pair] === 0) this.#watched = (pair + 1) % ports ** 2;
  }

  #admit(output: number, regulator: FrameTurns): void {
    if (!this.outputs[output].hasRoom) return;
    let pending = 0;
    for (let input = 0; input < this.#ports; input++) {
      const pair = input * this.#ports + output;
      if (this.#queues[pair].length > this.#admitted[pair]) pending |= 1 << input;
    }
    const winner = regulator.serve(pending);
    if (winner === NONE) return;
    const pair = winner * this.#ports + output;
    regulator.sent(winner, this.#queues[pair].header(this.#admitted[pair]));
    this.#admitted[pair]++;
  }
}
