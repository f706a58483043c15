// The sinks of docs/ejection.md.

import { indices, lowBits, lowestBit } from '../../../design/numbers.ts';
import type { Sinks as SinkSettings } from '../../../design/vc/parts.ts';
import type { MaskArbiters } from '../../arbiters/masks.ts';
import { FlitQueue, lastBit } from '../../parts/flits.ts';
import type { Datapath } from './datapath.ts';
import { type Input, type InputVc, type Router, VcList } from './state.ts';
import { Trees, vcArbiters } from './trees.ts';

class Sink extends FlitQueue {
  /** The flits that it has now, and those of its packet that have moved in. */
  level = 0;
  moved = 0;
}

/** One router's. */
class SinkSet {
  readonly sinks: readonly Sink[];
  /** A mask of the sinks that are not taken. */
  vacant = 0;
  readonly line: number[] = [];
  /** By input: a mask of its receiving VCs. Each has its sink's number as its `outputVc`. */
  readonly receiving: number[];

  constructor(count: number, ports: number) {
    this.sinks = indices(count).map(() => new Sink());
    this.vacant = lowBits(count);
    this.receiving = indices(ports).fill(0);
  }
}

interface Ejection {
  /** Binds some of the arrived heads. */
  bind(router: Router, set: SinkSet, arrived: VcList): void;
  /** A flit on its way to a sink uses its input's one path. */
  readonly sharesPath: boolean;
}

function bind(set: SinkSet, head: InputVc, sink: number): void {
  set.vacant &= ~(1 << sink);
  set.receiving[head.input.number] |= head.mask;
  head.input.holding |= head.mask;
  head.outputVc = sink;
  head.state = head.hops[0].state;
}

type EjectionMaker = (path: Datapath, inputs: readonly number[]) => Ejection;

const EJECTIONS: Record<SinkSettings['kind'], EjectionMaker> = {
  'ideal-sink': ({ spec }, inputs) => ({
    sharesPath: false,
    bind(_router, set, arrived) {
      for (let i = 0; i < arrived.length; i++) {
        const head = arrived.items[i];
        const sink = inputs.indexOf(head.input.number) * spec.vcs + head.number;
        if (((set.vacant >> sink) & 1) === 1) bind(set, head, sink);
      }
    },
  }),

  'coupled-p-sink'({ spec, routers }, inputs) {
    const arbiters = vcArbiters(spec, routers.length * inputs.length);
    return {
      sharesPath: true,
      bind(router, set, arrived) {
        for (let rest = set.vacant; rest !== 0; rest &= rest - 1) {
          const sink = lowestBit(rest);
          const input = router.inputs[inputs[sink]];
          let asking = 0;
          for (let i = 0; i < arrived.length; i++) {
            if (arrived.items[i].input === input) asking |= arrived.items[i].mask;
          }
          if (asking === 0) continue;
          bind(set, input.vcs[arbiters.serve(router.number * inputs.length + sink, asking)], sink);
        }
      },
    };
  },

  'p-sink'({ spec, routers }) {
    const trees = new Trees(spec, routers.length, 1);
    return {
      sharesPath: true,
      bind(router, set, arrived) {
        if (set.vacant === 0) return;
        trees.clear();
        for (let i = 0; i < arrived.length; i++) trees.ask(arrived.items[i], 0);
        bind(set, trees.serve(router, trees.asked[0]), lowestBit(set.vacant));
      },
    };
  },
};

export class Sinks {
  readonly events = { sinkWait: 0, sinkPriority: 0, sinkOverlap: 0 };
  readonly #path: Datapath;
  readonly #settings: SinkSettings;
  readonly #ejection: Ejection;
  readonly #sets: readonly SinkSet[];
  readonly #moveArbiters: MaskArbiters;
  // Of the router in hand: its arrived heads, the flits that have moved, and masks of the inputs
  // that they used up and of the sinks that join the line.
  readonly #arrived = new VcList();
  #moves = 0;
  #usedInputs = 0;
  #joining = 0;

  constructor(path: Datapath, settings: SinkSettings) {
    const { spec, routers } = path;
    this.#path = path;
    this.#settings = settings;
    this.#ejection = EJECTIONS[settings.kind](path, spec.allocator.sources[settings.port]);
    this.#sets = routers.map(() => new SinkSet(settings.count, spec.ports.length));
    this.#moveArbiters = vcArbiters(spec, routers.length * spec.ports.length);
  }

  holdsFlits({ number }: Router): boolean {
    return this.#sets[number].line.length > 0;
  }

  /** One cycle. It takes the packets that have arrived out of the survey's lists. */
  step(router: Router): void {
    const { port } = this.#settings;
    const set = this.#sets[router.number];
    const { line, sinks } = set;
    const delivers =
      line.length > 0 && sinks[line[0]].level > 0 && router.outputs[port].hasCredit(0);

    const arrived = this.#arrived;
    this.#setApart(this.#path.movers);
    this.#setApart(this.#path.heads);
    if (arrived.length > 0) this.#ejection.bind(router, set, arrived);
    for (let i = 0; i < arrived.length; i++) if (!arrived.items[i].holds()) this.events.sinkWait++;

    this.#moves = 0;
    this.#usedInputs = 0;
    this.#joining = 0;
    for (let inputs = router.occupied; inputs !== 0; inputs &= inputs - 1) {
      this.#moveFrom(router, set, router.inputs[lowestBit(inputs)]);
    }
    if (delivers) this.#deliver(router, set);
    for (let rest = this.#joining; rest !== 0; rest &= rest - 1) line.push(lowestBit(rest));
  }

  /** Removes the requests of the inputs that have moved a flit. */
  holdBack(askers: VcList): void {
    let kept = 0;
    let counted = 0;
    for (let i = 0; i < askers.length; i++) {
      const input = 1 << askers.items[i].input.number;
      if ((this.#usedInputs & input) === 0) askers.items[kept++] = askers.items[i];
      else if ((counted & input) === 0) this.events.sinkPriority++;
      counted |= input;
    }
    askers.length = kept;
  }

  /** Moves those that are bound for the endpoint port to `arrived`. */
  #setApart(list: VcList): void {
    let kept = 0;
    this.#arrived.length = 0;
    for (let i = 0; i < list.length; i++) {
      const vc = list.items[i];
      if (vc.output === this.#settings.port) this.#arrived.add(vc);
      else list.items[kept++] = vc;
    }
    list.length = kept;
  }

  #moveFrom(router: Router, set: SinkSet, input: Input): void {
    let able = 0;
    for (let rest = set.receiving[input.number] & input.occupied; rest !== 0; rest &= rest - 1) {
      const { outputVc, mask } = input.vcs[lowestBit(rest)];
      if (set.sinks[outputVc].level < this.#settings.depth) able |= mask;
    }
    if (able !== 0 && this.#ejection.sharesPath) {
      able =
        1 << this.#moveArbiters.serve(router.number * router.inputs.length + input.number, able);
      this.#usedInputs |= 1 << input.number;
    }
    for (let rest = able; rest !== 0; rest &= rest - 1)
      this.#move(router, set, input.vcs[lowestBit(rest)]);
  }

  #move(router: Router, set: SinkSet, vc: InputVc): void {
    const sink = set.sinks[vc.outputVc];
    const flit = this.#path.take(router, vc);
    const { depth } = this.#settings;
    sink.push(this.#path.pool, flit);
    sink.level++;
    sink.moved++;
    if (lastBit(flit) === 1) set.receiving[vc.input.number] &= ~vc.mask;
    if (sink.moved === depth || (lastBit(flit) === 1 && sink.moved < depth))
      this.#joining |= 1 << vc.outputVc;
    if (this.#moves++ > 0) this.events.sinkOverlap++;
  }

  #deliver(router: Router, set: SinkSet): void {
    const [number] = set.line;
    const sink = set.sinks[number];
    const flit = sink.pop(this.#path.pool);
    sink.level--;
    this.#path.emit(router, this.#settings.port, 0, flit);
    if (lastBit(flit) === 0) return;
    sink.moved = 0;
    set.vacant |= 1 << number;
    set.line.shift();
  }
}
