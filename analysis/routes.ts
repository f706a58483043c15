// Figures of a connected network's routes.
import { oneClassOf, type RoutedTopology } from './channels.ts';
import { LoadCounter } from './load.ts';
import { PathCounter } from './paths.ts';
import { Progress } from './progress.ts';
import { rounded } from './rounded.ts';
import { RouteGraph } from './route-graph.ts';

export interface RouteFigures {
  /** Summed over ordered pairs of different nodes. */
  readonly paths: { readonly permitted: number; readonly shortest: number };
  /** The mean over those pairs of the share of their shortest paths that is permitted. */
  readonly adaptiveness: number;
  /** Of each pair's shortest permitted route. The mean is of uniform traffic, sender included. */
  readonly hops: { readonly mean: number; readonly max: number };
  /** The busiest link's flits per cycle, when every node sends one flit of uniform traffic. */
  readonly channelLoad: number;
  /** Flits per node per cycle at which that link, or an endpoint, is full. */
  readonly throughputBound: number;
}

export function routeFigures(network: RoutedTopology): RouteFigures {
  const graph = new RouteGraph(oneClassOf(network));
  const progress = new Progress();
  const paths = new PathCounter(network.topology, graph);
  const loads = new LoadCounter(graph);
  for (const destination of graph.nodes) {
    graph.clear().add(destination);
    progress.sort(graph).measure(graph);
    paths.add(destination, progress.order);
    loads.add(progress.remaining);
  }
  const total = loads.load.reduce((sum, load) => sum + load, 0);
  const peak = loads.load.reduce((most, load) => Math.max(most, load), 0);
  return {
    paths: { permitted: paths.permitted, shortest: paths.shortest },
    adaptiveness: paths.pairs > 0 ? rounded(paths.shares / paths.pairs) : 1,
    hops: { mean: rounded(total / graph.nodes.length), max: loads.longest },
    channelLoad: rounded(peak),
    throughputBound: rounded(1 / Math.max(1, peak)),
  };
}
