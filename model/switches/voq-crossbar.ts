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
    rows[input] = 0;
    for (let output = 0; output < this.#ports; output++) {
      const pair = input * this.#ports + output;
      backlogs[pair] = this.#regulators ? this.#admitted[pair] : this.#queues[pair].length;
      if (backlogs[pair] > 0 && this.#held.isOpen(output, input)) rows[input] |= 1 << output;
    }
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
