// Any graph of routers as a topology.
import { LIMITS } from '../limits.ts';
import { indices } from '../numbers.ts';
import { separated } from './graph.ts';
import { LOCAL_PORT, numbered, portsNamed } from './regular.ts';
import type { Digit, Link, Terminal, Topology } from './topology.ts';

export interface Connection {
  readonly from: number;
  readonly to: number;
  readonly oneWay: boolean;
  readonly stages?: number;
}

export interface Sketch {
  readonly names: readonly string[];
  readonly connections: readonly Connection[];
  /** Each node's router. */
  readonly endpoints: readonly number[];
  /** An error that points at where the user gave this router. */
  refuse(router: number, problem: string): Error;
}

/** Hands out each router's ports from `first` upwards. */
function portCounter(routers: number, first: number): (router: number) => Terminal {
  const next = indices(routers).map(() => first);
  return (router) => ({ router, port: next[router]++ });
}

/** Two-way links go first, so that each has the same port for its input and its output. */
function linksOf(connections: readonly Connection[], routers: number): Link[] {
  const [output, input] = [portCounter(routers, 1), portCounter(routers, 1)];
  const inOrder = connections.toSorted((a, b) => Number(a.oneWay) - Number(b.oneWay));
  return inOrder.flatMap(({ from, to, oneWay, stages }) => {
    const timing = stages === undefined ? {} : { stages };
    const forth = { from: output(from), to: input(to), ...timing };
    return oneWay ? [forth] : [forth, { from: output(to), to: input(from), ...timing }];
  });
}

function highestPort(terminals: readonly Terminal[]): Terminal {
  return terminals.reduce((a, b) => (b.port > a.port ? b : a), { router: 0, port: 0 });
}

function soleDigit(name: string, radix: number): Digit[] {
  return radix > 1 ? [{ name, radix }] : [];
}

export function irregular({ names, connections, endpoints, refuse }: Sketch): Topology {
  const links = linksOf(connections, names.length);
  const slots = endpoints.map(portCounter(names.length, 0));
  const widest = highestPort(links.flatMap(({ from, to }) => [from, to]));
  const fullest = highestPort(slots);
  const [linkPorts, endpointPorts] = [widest.port, fullest.port + 1];
  if (linkPorts + endpointPorts > LIMITS.ports) {
    throw refuse(
      (linkPorts > endpointPorts ? widest : fullest).router,
      `every router would have ${linkPorts + endpointPorts} ports: ${linkPorts} for the links of ` +
        `${names[widest.router]} and ${endpointPorts} for the endpoints of ` +
        `${names[fullest.router]}. The limit is ${LIMITS.ports}.`,
    );
  }
  const gap = separated({ routers: names.length, links }, indices(names.length));
  if (gap) {
    const [from, to] = gap.map((router) => names[router]);
    throw refuse(Math.max(...gap), `no links lead from router ${from} to router ${to}.`);
  }

  return {
    family: 'custom',
    description: `${slots.length}-node custom network`,
    routers: names.length,
    routerNames: names,
    ports: [
      ...portsNamed('endpoint', ['local']),
      ...portsNamed('link', numbered('link', linkPorts)),
      ...portsNamed('endpoint', numbered('local', endpointPorts).slice(1)),
    ],
    links,
    nodes: slots.map(({ router, port }) => ({
      router,
      port: port ? linkPorts + port : LOCAL_PORT,
    })),
    position: soleDigit('id', names.length),
    address: soleDigit('node', slots.length),
    deadRouters: [],
    deadNodes: [],
  };
}
