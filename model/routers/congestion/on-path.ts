// "Neighbors-on-Path" in docs/congestion.md.
import { roomWire } from '../../../design/congestion/settings.ts';
import { lowestBit } from '../../../design/numbers.ts';
import type { Step } from '../../../design/topologies/steps.ts';
import { fromDigits, toDigits } from '../../../design/topologies/topology.ts';
import { portOf, vcOf, type Wires } from '../../parts/wires.ts';
import { type BankPlan, wireIndex } from '../bank.ts';
import { PORT, type Records, VC } from '../layout.ts';
import { type Choice, type Heard, type Sense, tell } from './sense.ts';

const { PORT_WORDS, BUSY } = PORT;
const { VC_WORDS, CREDITS } = VC;

const ARRIVING = Number.MAX_SAFE_INTEGER;

type State = Pick<Records, 'ports' | 'vcs'>;

export class OnPath implements Sense {
  readonly #plan: BankPlan;
  readonly #heard: Heard;
  readonly #state: State;
  readonly #steps: ReadonlyMap<number, Step>;
  readonly #links: readonly number[];
  /** By output: the wire for its room, or -1. */
  readonly #wires: readonly number[];
  /** By port: the position of the router that it leads to, and its room. */
  readonly #neighbours: readonly number[];
  readonly #rooms: Int32Array;

  constructor(plan: BankPlan, heard: Heard, state: State, steps: ReadonlyMap<number, Step>) {
    const { spec, positions } = plan;
    this.#plan = plan;
    this.#heard = heard;
    this.#state = state;
    this.#steps = steps;
    this.#links = [...steps.keys()];
    this.#wires = spec.ports.map((port) => wireIndex(spec, roomWire(port)));
    const after = (position: number, step: Step | undefined): number => {
      const digits = toDigits(position, spec.position).map(
        (digit, place) => (digit + (step?.gains[place] ?? 0)) % spec.position[place].radix,
      );
      return fromDigits(digits, spec.position);
    };
    this.#neighbours = positions.flatMap((position) =>
      spec.ports.map((_, output) => after(position, steps.get(output))),
    );
    this.#rooms = new Int32Array(this.#neighbours.length);
  }

  begin(inputs: Wires, outputs: Wires): void {
    this.#measureRooms(inputs);
    const { ports } = this.#plan.spec;
    for (let first = 0; first < this.#rooms.length; first += ports.length) {
      for (let input = 0; input < ports.length; input++) {
        if (ports[input].role !== 'link') continue;
        for (const output of this.#links) {
          tell(outputs, first + input, this.#wires[output], this.#rooms[first + output]);
        }
      }
    }
  }

  score({ router, head, hops }: Choice, output: number): number {
    const { spec, pool } = this.#plan;
    const step = this.#steps.get(output);
    if (!step || hops.every(({ port }) => port === output)) return 0;
    const lowest = hops
      .filter(({ port }) => port === output)
      .reduce((one, other) => (lowestBit(other.vcs) < lowestBit(one.vcs) ? other : one));
    const port = router * spec.ports.length + output;
    const onward = spec.routing.route({
      router: this.#neighbours[port],
      inPort: step.inPort,
      inVc: lowestBit(lowest.vcs),
      destination: pool.destination(head),
      state: lowest.state,
    });
    let room = 0;
    for (const next of new Set(onward.map((hop) => hop.port))) {
      if (spec.ports[next].role !== 'link') return ARRIVING;
      if (this.#wires[next] >= 0) room += this.#heard.at(port, this.#wires[next]);
    }
    return room;
  }

  #measureRooms({ creditCount, creditChannels }: Wires): void {
    const { ports, vcs } = this.#state;
    const vcCount = this.#plan.spec.vcs;
    const isIdle = (port: number, vc: number): boolean =>
      ((ports[port * PORT_WORDS + BUSY] >>> vc) & 1) === 0;
    this.#rooms.fill(0);
    for (let port = 0; port < this.#rooms.length; port++) {
      for (let vc = 0; vc < vcCount; vc++) {
        if (isIdle(port, vc)) this.#rooms[port] += vcs[(port * vcCount + vc) * VC_WORDS + CREDITS];
      }
    }
    for (let i = 0; i < creditCount; i++) {
      const port = portOf(creditChannels[i]);
      if (isIdle(port, vcOf(creditChannels[i]))) this.#rooms[port]++;
    }
  }
}
