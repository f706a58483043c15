// "Fault inputs" in docs/faults.md: the network's pins say which links are dead.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { hasBit, indices } from '../../design/numbers.ts';
import type { FaultControl } from '../../design/routing/control.ts';
import { type Link, type Topology, toDigits } from '../../design/topologies/topology.ts';
import { type Bits, isSet, noBits } from '../parts/bits.ts';
import { type AddedPins, type Controller, configAfterReset } from './control.ts';

/** A link's bit of `fault_link`, which belongs to the lower of its two routers. */
function linkBit({ position }: Topology, { from, to }: Link): number {
  const [here, there] = [from, to].map(({ router }) => toDigits(router, position));
  const dimension = here.findIndex((digit, place) => digit !== there[place]);
  return Math.min(from.router, to.router) * position.length + dimension;
}

export class FaultInputs implements Controller {
  readonly pins: AddedPins;
  readonly events = {};
  readonly #topology: Topology;
  readonly #paths: FaultControl['paths'];
  /** By router and port: the router there, in the whole mesh. */
  readonly #neighbours: (number | undefined)[][];
  /** The pins' values from which the rest was worked out. */
  readonly #seen: readonly (readonly [pin: Bits, value: Bits])[];
  #killed: readonly Link[] = [];
  #values: number[][];

  constructor(design: NetworkDesign, { paths }: FaultControl) {
    const { topology } = design;
    const { routers, position, links, deadLinks = [] } = topology;
    this.#topology = topology;
    this.#paths = paths;
    this.#neighbours = indices(routers).map(() => []);
    for (const { from, to } of [...links, ...deadLinks]) {
      this.#neighbours[from.router][from.port] = to.router;
    }
    const inputs = { fault_router: noBits(routers), fault_link: noBits(routers * position.length) };
    this.pins = { inputs, outputs: {} };
    this.#seen = Object.values(inputs).map((pin) => [pin, pin.slice()]);
    this.#values = configAfterReset(design);
    this.#survey();
  }

  killedLinks(): readonly Link[] {
    const isSame = this.#seen.every(([pin, value]) => pin.every((word, i) => word === value[i]));
    if (!isSame) this.#survey();
    return this.#killed;
  }

  config(router: number): readonly number[] {
    return this.#values[router];
  }

  tick(): void {}

  #survey(): void {
    const topology = this.#topology;
    const { fault_router: routers, fault_link: links } = this.pins.inputs;
    const isKilled = (link: Link): boolean =>
      isSet(routers, link.from.router) ||
      isSet(routers, link.to.router) ||
      isSet(links, linkBit(topology, link));
    const livePorts = new Int32Array(topology.routers);
    for (const link of topology.links) {
      if (!isKilled(link)) livePorts[link.from.router] |= 1 << link.from.port;
    }
    const isBlocked = (router: number | undefined, [port, ...rest]: readonly number[]): boolean => {
      if (router === undefined) return true;
      if (rest.length === 0) return !hasBit(livePorts[router], port);
      return isBlocked(this.#neighbours[router][port], rest);
    };
    this.#killed = topology.links.filter(isKilled);
    this.#values = this.#values.map((fields, router) =>
      fields.map((value, field) =>
        field < this.#paths.length ? Number(isBlocked(router, this.#paths[field])) : value,
      ),
    );
    for (const [pin, value] of this.#seen) value.set(pin);
  }
}
