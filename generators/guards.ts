// What stands in for the receiver of a dead link: "Draining" in docs/faults.md.
import type { NetworkDesign } from '../design/blocks/network.ts';
import { FLOW_CONTROLS } from '../design/catalog/flow-controls.ts';
import { DROP_COUNT_WIDTH } from '../design/faults.ts';
import { indices, log2Ceiling } from '../design/numbers.ts';
import type { RouterSpec } from '../design/router.ts';
import type { Terminal } from '../design/topologies/topology.ts';
import {
  add,
  and,
  anyBit,
  concat,
  defineModule,
  delayed,
  instance,
  type Module,
  mux,
  named,
  not,
  ones,
  register,
  resize,
  type Signal,
  when,
  zeros,
} from '../hdl/index.ts';
import { lastOf } from './routers/header.ts';

const DESCRIPTION = 'While its link is dead, takes every flit that is sent and lets none through.';

function guardModule({ vcs, flowControl }: RouterSpec): Module {
  const { pin, isLevel } = FLOW_CONTROLS[flowControl];
  return defineModule('link_guard', DESCRIPTION, (io) => {
    const dead = io.input('dead', 1);
    const valid = io.input('valid_in', vcs);
    const last = io.input('last', 1);
    const answer = io.input(`${pin}_in`, vcs);
    const ownAnswer = isLevel ? ones(vcs) : delayed('drained', valid, { reset: 0 });
    io.output('valid_out', when(not(dead), valid));
    io.output(`${pin}_out`, mux(dead, ownAnswer, answer));
    io.output('dropped', and(dead, anyBit(valid), last), 'a packet has been drained to its end');
  });
}

type Signals = Readonly<Record<string, Signal>>;

export class Guards {
  readonly #spec: RouterSpec;
  #module: Module | undefined;
  /** By router: the `dropped` of each of its guards. */
  readonly #drops: Signal[][];

  constructor({ router, topology }: NetworkDesign) {
    this.#spec = router;
    this.#drops = indices(topology.routers).map(() => []);
  }

  /** The name of the wire on which a link's receiver answers. */
  get answer(): string {
    return FLOW_CONTROLS[this.#spec.flowControl].pin;
  }

  /** Gives the `valid` that goes on along the link, and the answer that its sender gets. */
  place(from: Terminal, dead: Signal, sent: Signals, answer?: Signal): Signals {
    const { ports } = this.#spec;
    this.#module ??= guardModule(this.#spec);
    const guard = instance(`guard${from.router}_${ports[from.port].name}`, this.#module, {
      dead,
      valid_in: sent.valid,
      last: lastOf(sent.flit),
      [`${this.answer}_in`]: answer ?? zeros(this.#spec.vcs),
    });
    this.#drops[from.router].push(guard.output('dropped'));
    return { valid: guard.output('valid_out'), [this.answer]: guard.output(`${this.answer}_out`) };
  }

  /** Every router's count, once all guards are placed. */
  counts(): Signal {
    return concat(this.#drops.map((drops, router) => countOf(`r${router}`, drops)));
  }
}

function countOf(name: string, drops: readonly Signal[]): Signal {
  if (drops.length === 0) return zeros(DROP_COUNT_WIDTH);
  const terms = drops.map((drop) => resize(drop, log2Ceiling(drops.length + 1)));
  const total = terms.reduce((sum, term) => add(sum, term));
  const now = named(`${name}_drops`, total);
  const count = register(`${name}_dropped`, DROP_COUNT_WIDTH, { reset: 0 });
  count.next(add(count, resize(now, DROP_COUNT_WIDTH)));
  return count;
}
