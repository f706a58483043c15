// A route graph of many destinations, indexed to ask which packets can hold a channel.
import { hasBit } from '../../design/numbers.ts';
import { RowIndex } from '../columns.ts';
import type { RouteGraph } from '../route-graph.ts';

/** A channel that a packet holds, and the state that its head had at the far end. */
export interface Holding {
  readonly channel: number;
  readonly state: number;
}

export class Packets {
  readonly graph: RouteGraph;
  readonly stepsOver: RowIndex;
  readonly stepsInto: RowIndex;
  readonly #isNew: Uint8Array;

  constructor(graph: RouteGraph) {
    const { states, steps, entries, channels } = graph;
    this.graph = graph;
    this.stepsOver = new RowIndex(steps.link, steps.length, channels.links);
    this.stepsInto = new RowIndex(steps.to, steps.length, states.length);
    this.#isNew = new Uint8Array(states.length);
    for (let entry = 0; entry < entries.length; entry++) this.#isNew[entries.state[entry]] = 1;
  }

  /** A packet can be in this state before it has crossed a link. */
  isNew(state: number): boolean {
    return this.#isNew[state] === 1;
  }

  /** The states of heads that have just crossed a channel. */
  statesAfter(channel: number): Set<number> {
    const { steps, channels } = this.graph;
    const vc = channels.vcOf(channel);
    const states = new Set<number>();
    for (const step of this.stepsOver.rowsWith(channels.linkOf(channel))) {
      if (hasBit(steps.vcs[step], vc)) states.add(steps.to[step]);
    }
    return states;
  }

  /** The states from which a head gets to `state` over a channel that `isOpen`. */
  statesBefore(state: number, isOpen: (channel: number) => boolean): number[] {
    const steps = [...this.stepsInto.rowsWith(state)];
    const open = steps.filter((step) => this.#channelsOf(step).some(isOpen));
    return open.map((step) => this.graph.steps.from[step]);
  }

  /** The states from which a head takes this channel to that state. */
  statesBehind({ channel, state }: Holding): number[] {
    return this.statesBefore(state, (other) => other === channel);
  }

  #channelsOf(step: number): number[] {
    const { steps, channels } = this.graph;
    return channels.of(steps.link[step], steps.vcs[step]);
  }

  /** Every channel that a head may take next. It waits for whichever comes free first. */
  candidates(state: number): Holding[] {
    const { states, steps } = this.graph;
    const found: Holding[] = [];
    for (let step = states.firstStep[state]; step < states.endStep[state]; step++) {
      for (const channel of this.#channelsOf(step)) found.push({ channel, state: steps.to[step] });
    }
    return found;
  }
}
