// One pass over all routes, a destination at a time, in little memory.

import { NONE, type RoutedTopology } from '../channels.ts';
import { LossCounter } from '../losses.ts';
import { NEVER, Progress } from '../progress.ts';
import type { RouteGraph } from '../route-graph.ts';
import { Dependencies } from './dependencies.ts';

/** A packet for `destination` at `router`, and what is wrong there. */
export interface Trouble {
  readonly router: number;
  readonly destination: number;
  readonly message: string;
}

export interface Survey {
  readonly dependencies: Dependencies;
  readonly losses: LossCounter;
  /** The first packet found that can never be delivered. */
  readonly deadEnd: Trouble | undefined;
  /** The first packet found that can return to where it was, just as it was. */
  readonly livelock: Trouble | undefined;
}

/** Dead ends are slow to meet, and one is enough to refuse a design. */
const MOST_DEAD_ENDS = 10_000;

export function survey({ router: { routing } }: RoutedTopology, graph: RouteGraph): Survey {
  const dependencies = new Dependencies(graph.channels);
  const progress = new Progress();
  const losses = new LossCounter();
  const live = new Set(graph.nodes);
  let deadEnd: Trouble | undefined;
  let livelock: Trouble | undefined;
  let deadEnds = 0;

  const troubleAt = (state: number, problem: string): Trouble => {
    const router = graph.states.router[state];
    const destination = graph.states.destination[state];
    const packet = `a packet at router ${router} for destination ${destination}`;
    return { router, destination, message: `with routing ${routing.name}, ${packet} ${problem}.` };
  };

  for (const destination of graph.destinations) {
    dependencies.add(graph.clear().add(destination));
    if (!deadEnd && graph.deadEnds.length > 0) {
      const { router, message } = graph.deadEnds[0];
      deadEnd = { router, destination, message };
    }
    deadEnds += graph.deadEnds.length;
    if (deadEnds > MOST_DEAD_ENDS) break;

    progress.sort(graph);
    if (live.has(destination)) losses.add(destination, graph, progress);
    if (progress.looping === NONE) continue;
    livelock ??= troubleAt(progress.looping, 'can go round a loop for ever');
    const trapped = progress.measure(graph).remaining.lastIndexOf(NEVER, graph.states.length - 1);
    if (trapped >= 0) deadEnd ??= troubleAt(trapped, 'never arrives');
  }
  return { dependencies, losses, deadEnd, livelock };
}
