import { indexWidth, lowBits } from '../numbers.ts';
import type { TopologyPort } from '../topologies/topology.ts';
import { keepLane } from './in-order.ts';
import type { Routing, RoutingPlan } from './routing.ts';

/** The widest route that a flit can carry, so that it stays a small integer in the model. */
export const MAX_ROUTE_BITS = 30;

/**
 * The flit carries its route in `state`: one port number for each hop, the next in the low bits.
 * A number beyond the last port means the last port. `routeOf` gives a new packet its route.
 */
export function carriedRoute(
  name: string,
  ports: readonly TopologyPort[],
  hops: number,
  routeOf: Routing['initialState'] = () => 0,
): RoutingPlan {
  const portWidth = indexWidth(ports.length);
  const bind = (vcs: number, inOrder: boolean): Routing => {
    const turns: Routing['turns'] = (_inPort, inVc, outPort) => {
      if (ports[outPort].role !== 'link') return 1;
      return inOrder ? keepLane(lowBits(vcs), inVc) : lowBits(vcs);
    };
    const route: Routing['route'] = ({ inPort, inVc, state }) => {
      const port = Math.min(state & lowBits(portWidth), ports.length - 1);
      const allowed = turns(inPort, inVc, port);
      return [{ port, vcs: allowed, rank: 0, wait: true, state: state >>> portWidth }];
    };
    return {
      name,
      minVcs: 1,
      stateWidth: hops * portWidth,
      drainVcs: false,
      adaptive: false,
      choosesPorts: false,
      config: [],
      control: { kind: 'constant' },
      circuit: 'carried',
      initialState: routeOf,
      route,
      evaluate: route,
      turns,
      cases: () => new Map(),
      unrestricted: () => bind(vcs, inOrder),
    };
  };
  return { name, minVcs: 1, bind };
}
