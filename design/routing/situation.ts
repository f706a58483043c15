// Everything that can be known of a head in one network, as features.
import { indices } from '../numbers.ts';
import { type Digit, type Topology, toDigits } from '../topologies/topology.ts';
import type { ConfigField, RoutingAlgorithm } from './algorithm.ts';
import {
  type Axis,
  type AxisFeatures,
  axisFeatures,
  type Feature,
  plainFeature,
} from './features.ts';

/** For each place, the digit of every number below `count`. */
function digitColumns(count: number, digits: readonly Digit[]): Int32Array[] {
  const rows = indices(count).map((value) => toDigits(value, digits));
  return digits.map((_, place) => Int32Array.from(rows, (row) => row[place]));
}

/** The configuration field behind `Head.hasLink`. */
export function linkFieldName(port: string): string {
  return `has_${port}`;
}

export class Situation {
  readonly topology: Topology;
  readonly vcs: number;
  /** The features of each digit of the position, and of the address. Namesakes share theirs. */
  readonly position: readonly AxisFeatures[];
  readonly address: readonly AxisFeatures[];
  /** Every node is at the router with its own coordinates, so that comparing them finds it.
   * A coordinate that addresses lack, such as a tree's level, counts as 0. */
  readonly aligned: boolean;
  readonly inPort: Feature;
  readonly inVc: Feature;
  readonly state: Feature;
  /** The algorithm's own fields, and then one for each port's link. */
  readonly fields: readonly ConfigField[];
  readonly config: ReadonlyMap<string, Feature>;
  /** For each router, a mask of the ports by which links leave. */
  readonly linkedPorts: Int32Array;
  /** For each place of the position, every router's digit. */
  readonly coordinates: readonly Int32Array[];

  constructor(topology: Topology, algorithm: RoutingAlgorithm, vcs: number) {
    const { routers, nodes, ports, position, address } = topology;
    this.topology = topology;
    this.vcs = vcs;
    this.coordinates = digitColumns(routers, position);
    const addresses = digitColumns(nodes.length, address);
    const partners = position.map(({ name, radix }) =>
      address.findIndex((digit) => digit.name === name && digit.radix === radix),
    );
    const axis = (name: string, here: number, there: number): AxisFeatures => {
      const heres = this.coordinates[here] ?? new Int32Array(routers);
      const theres = addresses[there] ?? new Int32Array(nodes.length);
      const hereRadix = position[here]?.radix ?? 1;
      const thereRadix = address[there]?.radix ?? 1;
      const of: Axis['of'] = ({ router, destination }) =>
        heres[router] * thereRadix + theres[destination];
      return axisFeatures({ name, hereRadix, thereRadix, size: hereRadix * thereRadix, of });
    };
    this.position = position.map(({ name }, place) => axis(name, place, partners[place]));
    this.address = address.map(
      ({ name }, place) => this.position[partners.indexOf(place)] ?? axis(name, -1, place),
    );
    this.aligned = partners.every((partner, place) => {
      const matches = (node: number): boolean =>
        (addresses[partner]?.[node] ?? 0) === this.coordinates[place][nodes[node].router];
      return indices(nodes.length).every(matches);
    });

    this.inPort = plainFeature('inPort', '', { size: ports.length, of: (head) => head.inPort });
    this.inVc = plainFeature('inVc', '', { size: vcs, of: (head) => head.inVc });
    const states = 2 ** (algorithm.stateBits ?? 0);
    this.state = plainFeature('state', '', { size: states, of: (head) => head.state });

    this.linkedPorts = new Int32Array(routers);
    for (const { from } of topology.links) this.linkedPorts[from.router] |= 1 << from.port;
    const own = algorithm.config ?? [];
    const links = ports.map(({ name }, port): ConfigField => {
      const valueAt = (router: number): number => (this.linkedPorts[router] >>> port) & 1;
      return { name: linkFieldName(name), width: 1, valueAt };
    });
    this.fields = [...own, ...links];
    this.config = new Map(
      this.fields.map(({ name, width, valueAt }, index) => {
        const initial = Int32Array.from(indices(routers), (router) => valueAt(router));
        const of: Axis['of'] = ({ router, config }) =>
          config && index < own.length ? config[index] : initial[router];
        return [name, plainFeature('config', name, { size: 2 ** width, of })];
      }),
    );
  }
}
