import { indices } from '../design/numbers.ts';
import { blockedFields } from '../design/routing/blocked.ts';
import type { Routing } from '../design/routing/routing.ts';
import { type Fault, withFaults } from '../design/topologies/faults.ts';
import { oneClassOf, type RoutedTopology } from './channels.ts';

/** One class of a network with fault inputs, while those report these faults. */
export function underFaults(network: RoutedTopology, faults: readonly Fault[]): RoutedTopology {
  const { router } = oneClassOf(network);
  const { control } = router.routing;
  if (control.kind !== 'faults') throw new Error('this routing has no fault inputs');
  const topology = withFaults(network.topology, faults);
  const fields = blockedFields(topology, control.paths);
  const configs = indices(topology.routers).map((at) => fields.map(({ valueAt }) => valueAt(at)));
  const route: Routing['route'] = ({ router: at, inPort, inVc, destination, state }) =>
    router.routing.route({ router: at, inPort, inVc, destination, state, config: configs[at] });
  return { topology, router: { ...router, routing: { ...router.routing, route } } };
}
