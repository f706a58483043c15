// LAR's choice of one route for each flow: simulated annealing on the estimated wait. All of a flow's
// routes are equally long, so the wait is the only part of its latency that can change.
import { mix } from '../../numbers.ts';
import type { Budget } from './budget.ts';
import type { Routes } from './link-graph.ts';
import type { PermittedRoutes } from './permitted-routes.ts';
import { Queues, USUAL_TIMING } from './queues.ts';

const MOVES_PER_FLOW = 400;
const MOST_MOVES = 20_000;
/** The temperature falls from one flow's part of the wait to this share of it. */
const LAST_HEAT = 0.001;

/** The same fractions, from 0 to below 1, in every run. */
function fractions(): () => number {
  let count = 0;
  return () => (mix(++count) >>> 0) / 2 ** 32;
}

/** The best routes that were met, which are never worse than `start` by the estimate. */
export function annealed(permitted: PermittedRoutes, start: Routes, budget: Budget): Routes {
  const flows = [...start.keys()];
  const movable = flows.filter((flow) => flow.rate > 0 && permitted.count(flow) > 1);
  const moves = Math.min(MOST_MOVES, MOVES_PER_FLOW * movable.length);
  const queues = new Queues(permitted.graph, flows, USUAL_TIMING);
  for (const [flow, route] of start) queues.add(flow, route, 1);

  const random = fractions();
  const routes = new Map(start);
  let wait = queues.meanWait();
  let best = { routes: start, wait };
  for (let move = 0; move < moves; move++) {
    budget.step(() => `tried ${move} of ${moves} moves`);
    const flow = movable[Math.floor(random() * movable.length)];
    const before = routes.get(flow) ?? [];
    const after = permitted.route(flow, Math.floor(random() * permitted.count(flow)));
    queues.add(flow, before, -1);
    queues.add(flow, after, 1);
    const tried = queues.meanWait();
    const temperature = (wait / flows.length) * LAST_HEAT ** (move / moves);
    if (Math.exp((wait - tried) / temperature) > random()) {
      routes.set(flow, after);
      wait = tried;
      if (wait < best.wait) best = { routes: new Map(routes), wait };
    } else {
      queues.add(flow, after, -1);
      queues.add(flow, before, 1);
    }
  }
  return best.routes;
}
