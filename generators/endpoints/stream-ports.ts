// The AXI4-Stream ports of a network, as vectors or by endpoint.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices } from '../../design/numbers.ts';
import { busName } from '../../design/streams.ts';
import { concat, type Io, MAIN, type Signal, split } from '../../hdl/index.ts';

type Side = 's' | 'm';

/** Each takes or gives one signal of every endpoint. */
export interface StreamPorts {
  input(side: Side, signal: string, width: number, note?: string): Signal[];
  output(side: Side, signal: string, values: readonly Signal[], note?: string): void;
}

function vectorPorts(io: Io, endpoints: number): StreamPorts {
  return {
    input: (side, signal, width, note) =>
      split(io.input(`${side}_axis_${signal}`, endpoints * width, note), width),
    output: (side, signal, values, note) =>
      io.output(`${side}_axis_${signal}`, concat(values), note),
  };
}

function namedPorts(io: Io, endpoints: number, design: NetworkDesign): StreamPorts {
  for (const endpoint of indices(endpoints)) {
    const name = design.endpointClocks.get(endpoint);
    const domain = name === undefined ? MAIN : io.domain(name);
    io.bus(busName('s', endpoint), domain);
    io.bus(busName('m', endpoint), domain);
  }
  return {
    input: (side, signal, width, note) =>
      indices(endpoints).map((at) => io.input(`${busName(side, at)}_${signal}`, width, note)),
    output(side, signal, values, note) {
      for (const [at, value] of values.entries()) {
        io.output(`${busName(side, at)}_${signal}`, value, note);
      }
    },
  };
}

export function streamPorts(io: Io, design: NetworkDesign): StreamPorts {
  const endpoints = design.topology.nodes.length * design.router.classes.count;
  return design.streams.namedPorts ? namedPorts(io, endpoints, design) : vectorPorts(io, endpoints);
}
