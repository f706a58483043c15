import { lowBits } from '../numbers.ts';
import { LOCAL_PORT, portTowards } from '../topologies/mesh.ts';
import { type Topology, toDigits } from '../topologies/topology.ts';
import type { Routing } from './routing.ts';

function dimensionOf(port: number): number {
  return (port - 1) >> 1;
}

export function xy(topology: Topology, vcs: number): Routing {
  const vcsOf = (port: number): number => (port === LOCAL_PORT ? 1 : lowBits(vcs));
  return {
    name: 'xy',
    stateWidth: 0,
    route({ router, destination }) {
      const here = toDigits(router, topology.position);
      const there = toDigits(destination, topology.address);
      const place = here.findIndex((coordinate, i) => coordinate !== there[i]);
      const port = place < 0 ? LOCAL_PORT : portTowards(place, there[place] > here[place] ? 1 : -1);
      return [{ port, vcs: vcsOf(port) }];
    },
    nextState: () => 0,
    turns(inPort, _inVc, outPort) {
      if (inPort === LOCAL_PORT || outPort === LOCAL_PORT) return vcsOf(outPort);
      const onwards = outPort !== inPort && dimensionOf(outPort) >= dimensionOf(inPort);
      return onwards ? vcsOf(outPort) : 0;
    },
  };
}
