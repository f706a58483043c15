// What the regular topologies share: routers that are numbered by digits, and wired by one rule.
import { indices, product } from '../numbers.ts';
import {
  type Digit,
  type Family,
  fromDigits,
  type Link,
  SLOT,
  type Topology,
  type TopologyPort,
  toDigits,
} from './topology.ts';

export const LOCAL_PORT = 0;

/** Where a link ends. Ports are counted among the link ports, from 0. */
export interface Neighbour {
  readonly position: readonly number[];
  readonly port: number;
}

export interface Wiring {
  readonly family: Family;
  readonly description: string;
  readonly position: readonly Digit[];
  readonly linkPorts: readonly string[];
  readonly routerNames?: readonly string[];
  /** The far end of a link port's output, if it is connected. */
  neighbour(here: readonly number[], port: number): Neighbour | undefined;
}

export function portsNamed(role: TopologyPort['role'], names: readonly string[]): TopologyPort[] {
  return names.map((name) => ({ name, role }));
}

/** `prefix0`, `prefix1` and so on. */
export function numbered(prefix: string, count: number): string[] {
  return indices(count).map((index) => `${prefix}${index}`);
}

export function digitsOf(prefix: string, count: number, radix: number): Digit[] {
  return numbered(prefix, count).map((name) => ({ name, radix }));
}

/** One endpoint at each router, on port 0. The link ports follow it. */
export function regular({ linkPorts, neighbour, ...facts }: Wiring): Topology {
  const { position } = facts;
  const routers = product(position.map(({ radix }) => radix));
  const links: Link[] = [];
  for (const router of indices(routers)) {
    const here = toDigits(router, position);
    for (const port of linkPorts.keys()) {
      const far = neighbour(here, port);
      if (!far) continue;
      const to = { router: fromDigits(far.position, position), port: far.port + 1 };
      links.push({ from: { router, port: port + 1 }, to });
    }
  }
  return {
    ...facts,
    routers,
    ports: [{ name: 'local', role: 'endpoint' }, ...portsNamed('link', linkPorts)],
    links,
    nodes: indices(routers).map((router) => ({ router, port: LOCAL_PORT })),
    address: position,
    deadRouters: [],
    deadNodes: [],
  };
}

/** The ports of `count` endpoints on one router: port 0, and then ports after the link ports. */
export function withEndpointPorts(
  topology: Topology,
  count: number,
): { ports: TopologyPort[]; slots: number[] } {
  const added = portsNamed('endpoint', numbered('local', count).slice(1));
  const slots = [LOCAL_PORT, ...added.map((_, index) => topology.ports.length + index)];
  return { ports: [...topology.ports, ...added], slots };
}

/** `count` endpoints at each router. Node number = router + routers · slot. */
export function concentrated(topology: Topology, count: number): Topology {
  if (count === 1) return topology;
  const { ports, slots } = withEndpointPorts(topology, count);
  return {
    ...topology,
    description: `${topology.description} of ${count} endpoints a router`,
    ports,
    nodes: slots.flatMap((port) => topology.nodes.map(({ router }) => ({ router, port }))),
    address: [...topology.address, { name: SLOT, radix: count }],
  };
}
