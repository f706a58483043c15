import { lowestBit } from '../design/numbers.ts';
import type { RouterSpec } from '../design/router.ts';
import type { Topology } from '../design/topologies/topology.ts';

export const NONE = -1;

/** As much of a network as decides where its packets can go. */
export interface RoutedTopology {
  readonly topology: Topology;
  readonly router: Pick<RouterSpec, 'routing' | 'vcs' | 'ordering'> &
    Partial<Pick<RouterSpec, 'classes' | 'plan'>>;
}

/** Each message class can move on channels of its own, so what holds of one holds of its `copies`. */
export function oneClassOf(network: RoutedTopology): RoutedTopology & { readonly copies: number } {
  const { topology, router } = network;
  if (!router.classes) return { topology, router, copies: 1 };
  const { count, routing, isShared } = router.classes;
  const vcs = isShared ? 1 : router.classes.vcs;
  return { topology, router: { routing, vcs, ordering: router.ordering }, copies: count };
}

/** A channel is one VC of one link between routers. Its number is link · vcs + VC. */
export class Channels {
  readonly vcs: number;
  readonly ports: number;
  readonly links: number;
  readonly count: number;
  /** By link. */
  readonly fromPort: Int32Array;
  readonly toRouter: Int32Array;
  readonly toPort: Int32Array;
  readonly #linkAt: Int32Array;

  constructor({ topology, router }: RoutedTopology) {
    const { links, ports, routers } = topology;
    this.vcs = router.vcs;
    this.ports = ports.length;
    this.links = links.length;
    this.count = links.length * router.vcs;
    this.fromPort = Int32Array.from(links, ({ from }) => from.port);
    this.toRouter = Int32Array.from(links, ({ to }) => to.router);
    this.toPort = Int32Array.from(links, ({ to }) => to.port);
    this.#linkAt = new Int32Array(routers * ports.length).fill(NONE);
    links.forEach(({ from }, link) => {
      this.#linkAt[from.router * ports.length + from.port] = link;
    });
  }

  /** The link that leaves by this port, or `NONE`. */
  linkAt(router: number, port: number): number {
    return this.#linkAt[router * this.ports + port];
  }

  linkOf(channel: number): number {
    return Math.floor(channel / this.vcs);
  }

  vcOf(channel: number): number {
    return channel % this.vcs;
  }

  /** The channels of a link that a mask of VCs picks. */
  of(link: number, vcs: number): number[] {
    const channels: number[] = [];
    for (let rest = vcs; rest !== 0; rest &= rest - 1) {
      channels.push(link * this.vcs + lowestBit(rest));
    }
    return channels;
  }
}
