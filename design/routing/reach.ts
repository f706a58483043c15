// Which decisions packets can meet at each input port. It follows sets of heads, one set of values
// for each quantity, so its cost does not grow with the number of pairs of nodes. It may find a
// decision that no packet meets, and never misses one.
import { indices, setBits } from '../numbers.ts';
import type { Branch, Decision, DecisionTree } from './decisions.ts';
import type { Axis, Feature, Quantity } from './features.ts';
import type { Cases, Hop } from './routing.ts';
import type { Situation } from './situation.ts';
import { Values } from './values.ts';

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = make();
  cache.set(key, value);
  return value;
}

/** A set of heads. A quantity that it leaves out has any value. */
type Region = Map<Quantity, Values>;

/** What crossing a link from one port can do. */
interface Crossing {
  readonly inPorts: Values;
  /** For each digit of the position, the values that can follow each value. */
  readonly next: readonly Map<number, Set<number>>[];
  readonly moved: Map<Values, Values>;
}

function crossing({ topology, coordinates }: Situation, port: number): Crossing {
  const links = topology.links.filter(({ from }) => from.port === port);
  const next = coordinates.map((digits) => {
    const following = new Map<number, Set<number>>();
    for (const { from, to } of links) {
      cached(following, digits[from.router], () => new Set<number>()).add(digits[to.router]);
    }
    return following;
  });
  return { inPorts: Values.of(new Set(links.map(({ to }) => to.port))), next, moved: new Map() };
}

export class Reach {
  readonly #situation: Situation;
  readonly #tree: DecisionTree;
  readonly #whole = new Map<Quantity, Values>();
  readonly #crossings = new Map<number, Crossing>();
  readonly #cases: Map<Decision, number>[];
  readonly #met = new Set<Decision>();

  /** Only the `constant` fields are known to keep the values that the routers start with. */
  constructor(situation: Situation, tree: DecisionTree, constant: (field: string) => boolean) {
    this.#situation = situation;
    this.#tree = tree;
    this.#cases = situation.topology.ports.map(() => new Map());
    const routers = indices(situation.topology.routers);
    for (const { name, valueAt } of situation.fields.filter((field) => constant(field.name))) {
      const { quantity } = situation.config.get(name) as Feature;
      this.#whole.set(quantity, Values.of(new Set(routers.map((router) => valueAt(router)))));
    }
  }

  /** For each input port, what packets meet on their way from any node to any other. */
  fromEndpoints(initialState: number): readonly Cases[] {
    const { topology, inPort, state } = this.#situation;
    const entries = Values.of(new Set(topology.nodes.map(({ port }) => port)));
    const injected: Region = new Map([[inPort.quantity, entries]]);
    this.#visit(this.#tree.top, 0, injected.set(state.quantity, Values.of([initialState])));
    // A set's iterator also yields what is added on the way.
    for (const decision of this.#met) {
      for (const hop of decision.hops) {
        const region = this.#after(decision, hop);
        if (region) this.#visit(this.#tree.top, 0, region);
      }
    }
    return this.#cases;
  }

  /** For each input port, what any head at all would meet. */
  fromAnywhere(): readonly Cases[] {
    this.#visit(this.#tree.top, 0, new Map());
    return this.#cases;
  }

  #values(region: Region, quantity: Quantity): Values {
    const whole = (): Values => Values.below(quantity.size);
    return region.get(quantity) ?? cached(this.#whole, quantity, whole);
  }

  #visit(siblings: readonly (Branch | undefined)[], index: number, region: Region): void {
    if (!siblings[index]) {
      this.#tree.grow((asked) => asked.at(this.#values(region, asked.quantity).first));
    }
    const branch = siblings[index];
    if (!branch) return;
    if (!branch.feature) {
      this.#record(branch, region);
      return;
    }
    const { feature, branches } = branch;
    const before = this.#values(region, feature.quantity);
    for (const [answer, values] of before.split(feature)) {
      this.#visit(branches, answer, region.set(feature.quantity, values));
    }
    region.set(feature.quantity, before);
  }

  #record(decision: Decision, region: Region): void {
    const { inPort, inVc } = this.#situation;
    const vcs = [...this.#values(region, inVc.quantity).members()].reduce(
      (mask, vc) => mask | (1 << vc),
      0,
    );
    for (const port of this.#values(region, inPort.quantity).members()) {
      this.#cases[port].set(decision, (this.#cases[port].get(decision) ?? 0) | vcs);
    }
    this.#met.add(decision);
  }

  /** Where the heads that make a decision are after one of its hops, if they are anywhere. */
  #after({ answers }: Decision, hop: Hop): Region | undefined {
    const { position, inPort, inVc, state } = this.#situation;
    const link = cached(this.#crossings, hop.port, () => crossing(this.#situation, hop.port));
    const region: Region = new Map();
    for (const [feature, answer] of answers) {
      if (feature.kind === 'config') continue;
      const values = this.#values(region, feature.quantity).split(feature).get(answer);
      region.set(feature.quantity, values ?? Values.of([]));
    }
    position.forEach(({ here: { quantity } }, place) => {
      const values = this.#values(region, quantity);
      const move = (): Values => values.moved(quantity as Axis, link.next[place]);
      region.set(quantity, cached(link.moved, values, move));
    });
    region.set(inPort.quantity, link.inPorts);
    region.set(inVc.quantity, Values.of(setBits(hop.vcs)));
    region.set(state.quantity, Values.of([hop.state]));
    return [...region.values()].some(({ isEmpty }) => isEmpty) ? undefined : region;
  }
}
