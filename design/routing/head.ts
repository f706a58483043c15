// The view that an algorithm gets. Every answer comes through `read`, which can thus take notes.
import { listed, shown } from '../text.ts';
import { fromDigits, type Topology } from '../topologies/topology.ts';
import type { Dimension, Head, Port, Sign } from './algorithm.ts';
import { type AxisFeatureKind, type AxisFeatures, type Feature, SIGN_BIAS } from './features.ts';
import { linkFieldName, type Situation } from './situation.ts';

export type Read = (feature: Feature) => number;

/** A grid leaves out a side of 1, so these may be asked of any topology. */
const GRID_DIMENSIONS: readonly Dimension[] = ['x', 'y', 'z'];

export function portNumber({ ports }: Topology, port: Port): number {
  const index = typeof port === 'string' ? ports.findIndex(({ name }) => name === port) : port;
  if (Number.isInteger(index) && index >= 0 && index < ports.length) return index;
  const names = listed(
    ports.map(({ name }) => name),
    'and',
  );
  throw new Error(`there is no port ${shown(port)}; the ports are ${names}`);
}

export class HeadView implements Head {
  readonly #situation: Situation;
  readonly #read: Read;

  constructor(situation: Situation, read: Read) {
    this.#situation = situation;
    this.#read = read;
  }

  get vcs(): number {
    return this.#situation.vcs;
  }

  get injected(): boolean {
    return this.#situation.topology.ports[this.inPort].role === 'endpoint';
  }

  get inPort(): number {
    return this.#read(this.#situation.inPort);
  }

  get inVc(): number {
    return this.#read(this.#situation.inVc);
  }

  get state(): number {
    return this.#read(this.#situation.state);
  }

  get router(): number {
    const { position, topology } = this.#situation;
    return fromDigits(
      position.map(({ here }) => this.#read(here)),
      topology.position,
    );
  }

  get destination(): number {
    const { address, topology } = this.#situation;
    return fromDigits(
      address.map(({ there }) => this.#read(there)),
      topology.address,
    );
  }

  /** The endpoint port by which to deliver the packet, if this is its destination's router. */
  get exit(): number | undefined {
    const { aligned, position, address, topology } = this.#situation;
    if (!aligned) {
      const { router, port } = topology.nodes[this.destination];
      return router === this.router ? port : undefined;
    }
    if (position.some(({ sign }) => this.#read(sign) !== SIGN_BIAS)) return undefined;
    // Routers are alike, so the other digits alone say which of a router's nodes is meant.
    const digits = address.map((axis) => (position.includes(axis) ? 0 : this.#read(axis.there)));
    return topology.nodes[fromDigits(digits, topology.address)].port;
  }

  cameBy(port: Port): boolean {
    return this.inPort === this.#portOrNone(port);
  }

  hasLink(port: Port): boolean {
    const found = this.#situation.topology.ports[this.#portOrNone(port)];
    return found !== undefined && this.config(linkFieldName(found.name)) === 1;
  }

  sign(dimension: Dimension): Sign {
    return this.#signed('sign', dimension);
  }

  far(dimension: Dimension): boolean {
    return this.#compare('far', dimension) === 1;
  }

  shorterWay(dimension: Dimension): Sign {
    return this.#signed('shorterWay', dimension);
  }

  halfWay(dimension: Dimension): boolean {
    return this.#compare('halfWay', dimension) === 1;
  }

  edge(dimension: Dimension): Sign {
    const axis = this.#axis('position', dimension);
    return axis ? ((this.#read(axis.edge) - SIGN_BIAS) as Sign) : -1;
  }

  hereIsOdd(dimension: Dimension): boolean {
    return this.#digit('position', 'hereIsOdd', dimension) === 1;
  }

  thereIsOdd(dimension: Dimension): boolean {
    return this.#digit('address', 'thereIsOdd', dimension) === 1;
  }

  here(dimension: Dimension): number {
    return this.#digit('position', 'here', dimension);
  }

  there(dimension: Dimension): number {
    return this.#digit('address', 'there', dimension);
  }

  config(name: string): number {
    const feature = this.#situation.config.get(name);
    if (!feature) throw new Error(`it declares no config field ${shown(name)}`);
    return this.#read(feature);
  }

  #portOrNone(port: Port): number {
    const { ports } = this.#situation.topology;
    return typeof port === 'string' ? ports.findIndex(({ name }) => name === port) : port;
  }

  /** A number counts the position's digits, even in an address that has more. */
  #axis(side: 'position' | 'address', dimension: Dimension): AxisFeatures | undefined {
    const { position, address, [side]: axes } = this.#situation;
    const numbered = position.every((axis) => address.includes(axis)) ? position : axes;
    const found =
      typeof dimension === 'number'
        ? numbered[dimension]
        : axes.find(({ here }) => here.subject === dimension);
    if (found || (this.#situation.aligned && GRID_DIMENSIONS.includes(dimension))) return found;
    const names = listed(
      axes.map(({ here }) => here.subject),
      'and',
    );
    throw new Error(`there is no dimension ${shown(dimension)}; the ${side} has ${names}`);
  }

  #digit(side: 'position' | 'address', kind: AxisFeatureKind, dimension: Dimension): number {
    const axis = this.#axis(side, dimension);
    return axis ? this.#read(axis[kind]) : 0;
  }

  #compare(kind: AxisFeatureKind, dimension: Dimension): number | undefined {
    const axis = this.#axis('position', dimension);
    if (axis && !this.#situation.address.includes(axis)) {
      throw new Error(`destinations have no coordinate ${axis.here.subject} to compare with`);
    }
    return axis && this.#read(axis[kind]);
  }

  #signed(kind: AxisFeatureKind, dimension: Dimension): Sign {
    return ((this.#compare(kind, dimension) ?? SIGN_BIAS) - SIGN_BIAS) as Sign;
  }
}
