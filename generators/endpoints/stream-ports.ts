// The AXI4-Stream ports of a network, as vectors or by endpoint.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices } from '../../design/numbers.ts';
import { busName } from '../../design/streams.ts';
import { concat, type Domain, type Io, MAIN, type Signal, split } from '../../hdl/index.ts';

const SIDES = ['s', 'm'] as const;

type Side = (typeof SIDES)[number];

/** Each takes or gives one signal of every endpoint. */
export interface StreamPorts {
  input(side: Side, signal: string, width: number, note?: string): Signal[];
  output(side: Side, signal: string, values: readonly Signal[], note?: string): void;
}

function vectorPorts(io: Io, domains: readonly Domain[]): StreamPorts {
  if (domains.some((domain) => domain !== MAIN)) {
    for (const side of SIDES) io.packedBuses(`${side}_axis`, domains);
  }
  return {
    input: (side, signal, width, note) =>
      split(io.input(`${side}_axis_${signal}`, domains.length * width, note), width),
    output: (side, signal, values, note) =>
      io.output(`${side}_axis_${signal}`, concat(values), note),
  };
}

function namedPorts(io: Io, domains: readonly Domain[]): StreamPorts {
  for (const [endpoint, domain] of domains.entries()) {
    for (const side of SIDES) io.bus(busName(side, endpoint), domain);
  }
  return {
    input: (side, signal, width, note) =>
      domains.map((_, at) => io.input(`${busName(side, at)}_${signal}`, width, note)),
    output(side, signal, values, note) {
      for (const [at, value] of values.entries()) {
        io.output(`${busName(side, at)}_${signal}`, value, note);
      }
    },
  };
}

export function streamPorts(io: Io, design: NetworkDesign): StreamPorts {
  const { topology, router, endpointClocks, streams } = design;
  const domains = indices(topology.nodes.length * router.classes.count).map((endpoint) => {
    const name = endpointClocks.get(endpoint);
    return name === undefined ? MAIN : io.domain(name);
  });
  return (streams.namedPorts ? namedPorts : vectorPorts)(io, domains);
}
