// The switches that are made of merge units: merge, merge-tree and crossbar.
import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { FULL_RATE_DEPTH, type SwitchDesign } from '../../design/blocks/switch.ts';
import { indices } from '../../design/numbers.ts';
import { NONE } from '../arbiters/bank.ts';
import { BeatQueue } from './beats.ts';
import { type Fabric, FrameTurns } from './fabric.ts';
import type { Input } from './inputs.ts';

/** Fills a queue, frame by frame, with the beats that its sources have for one output. */
class MergeUnit {
  readonly queue = new BeatQueue(FULL_RATE_DEPTH);
  readonly #sources: readonly BeatQueue[];
  readonly #output: number;
  readonly #turns: FrameTurns;

  constructor(arbiter: ArbiterChoice, sources: readonly BeatQueue[], output: number) {
    this.#sources = sources;
    this.#output = output;
    this.#turns = new FrameTurns(arbiter, sources.length);
  }

  move(): void {
    if (!this.queue.hasRoom) return;
    let asking = 0;
    for (let line = 0; line < this.#sources.length; line++) {
      if (this.#sources[line].offers(this.#output)) asking |= 1 << line;
    }
    const winner = this.#turns.serve(asking);
    if (winner === NONE) return;
    this.#turns.sent(winner, this.#sources[winner].header());
    this.#sources[winner].moveTo(this.queue);
  }
}

function fabricOf(units: readonly MergeUnit[], outputs: readonly BeatQueue[]): Fabric {
  return {
    outputs,
    step() {
      for (const unit of units) unit.move();
      for (const unit of units) unit.queue.settle();
    },
  };
}

/** A merge unit for each output. With one output, this is `merge`. */
export function crossbar({ arbiter, outputs }: SwitchDesign, inputs: readonly Input[]): Fabric {
  const units = indices(outputs).map((output) => {
    const sources = inputs.map(({ queues }) => queues[output]);
    return new MergeUnit(arbiter, sources, output);
  });
  const queues = units.map(({ queue }) => queue);
  return fabricOf(units, queues);
}

export function mergeTree({ arbiter }: SwitchDesign, inputs: readonly Input[]): Fabric {
  const units: MergeUnit[] = [];
  const merged = (run: readonly Input[]): BeatQueue => {
    if (run.length === 1) return run[0].queues[0];
    const half = Math.ceil(run.length / 2);
    const unit = new MergeUnit(arbiter, [merged(run.slice(0, half)), merged(run.slice(half))], 0);
    units.push(unit);
    return unit.queue;
  };
  return fabricOf(units, [merged(inputs)]);
}
