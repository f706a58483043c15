// A switch at its pins, from docs/switches.md.
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { SWITCHES, type SwitchKind } from '../../design/catalog/switches.ts';
import { indices } from '../../design/numbers.ts';
import { NONE } from '../arbiters/bank.ts';
import { type Probe, type ProbedNetwork, StreamPins } from '../network/pins.ts';
import { type Bits, isSet, noBits, putBit, setBit } from '../parts/bits.ts';
import { endsFrame, headerOf, sourceOf } from './beats.ts';
import type { Fabric } from './fabric.ts';
import { type Input, OneQueue, QueuesByOutput } from './inputs.ts';
import { crossbar, mergeTree } from './merges.ts';
import { sharedSwitch, split, splitBuffered } from './shared-paths.ts';
import { VoqCrossbar } from './voq-crossbar.ts';

const MODELS: Record<SwitchKind, (design: SwitchDesign, inputs: readonly Input[]) => Fabric> = {
  merge: crossbar,
  'merge-tree': mergeTree,
  split,
  'split-buffered': splitBuffered,
  'shared-switch': sharedSwitch,
  crossbar,
  'voq-crossbar': (design, inputs) => new VoqCrossbar(design, inputs),
};

export class SwitchModel implements ProbedNetwork {
  readonly in: StreamPins;
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly probe: Probe;
  readonly #inputs: readonly Input[];
  readonly #fabric: Fabric;
  /** By input: where its unfinished frame goes, or `NONE`. */
  readonly #destinations: Int32Array;

  /** As after reset. */
  constructor(design: SwitchDesign) {
    const { kind, inputs, outputs, depth } = design;
    const Queues = SWITCHES[kind].queuesByOutput ? QueuesByOutput : OneQueue;
    this.in = new StreamPins(inputs);
    this.out = new StreamPins(outputs);
    this.badDest = noBits(inputs);
    this.#inputs = indices(inputs).map(() => new Queues(outputs, depth));
    this.#fabric = MODELS[kind](design, this.#inputs);
    this.#destinations = new Int32Array(inputs).fill(NONE);
    this.probe = {
      hops: new Int32Array(outputs),
      linkFlits: () => [],
      events: () => ({ ...this.#fabric.events }),
    };
    this.#drive();
  }

  step(): void {
    const { outputs } = this.#fabric;
    this.badDest.fill(0);
    for (let input = 0; input < this.#inputs.length; input++) {
      if (isSet(this.in.valid, input) && isSet(this.in.ready, input)) this.#accept(input);
    }
    for (let output = 0; output < outputs.length; output++) {
      if (isSet(this.out.valid, output) && isSet(this.out.ready, output)) outputs[output].pop();
    }
    this.#fabric.step();
    for (const input of this.#inputs) input.settle();
    this.#drive();
  }

  #accept(input: number): void {
    const outputs = this.#fabric.outputs.length;
    const isFirst = this.#destinations[input] === NONE;
    const isLast = isSet(this.in.last, input);
    const addressed = outputs > 1 ? this.in.node[input] : 0;
    const destination = isFirst ? addressed : this.#destinations[input];
    this.#destinations[input] = isLast ? NONE : destination;
    if (destination < outputs) {
      this.#inputs[input].accept(this.in.tag[input], headerOf(input, destination, isLast));
    } else if (isFirst) {
      setBit(this.badDest, input);
    }
  }

  #drive(): void {
    const { outputs } = this.#fabric;
    for (let input = 0; input < this.#inputs.length; input++) {
      putBit(this.in.ready, input, this.#inputs[input].isReady);
    }
    for (let output = 0; output < outputs.length; output++) {
      const queue = outputs[output];
      const isOffered = queue.offers(output);
      putBit(this.out.valid, output, isOffered);
      putBit(this.out.last, output, isOffered && endsFrame(queue.header()));
      this.out.tag[output] = isOffered ? queue.frontTag : 0;
      this.out.node[output] = isOffered ? sourceOf(queue.header()) : 0;
    }
  }
}
