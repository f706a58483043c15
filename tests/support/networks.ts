import { judge } from '../../analysis/deadlock/verdict.ts';
import { routeFigures } from '../../analysis/routes.ts';
import { resolveDesign } from '../../design/design.ts';
import { planOf } from '../../design/routing/bind.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import { Random } from '../../model/random.ts';
import { reported, traceFile } from './simulate.ts';

/** The network of some flags, such as `--size 3x3 --non-minimal`. */
export function network(flags) {
  const options = ` ${flags}`.split(' --').slice(1);
  const settings = options.map((option) => option.split(' ')).map(([k, v]) => [k, v ?? true]);
  return resolveDesign('network', Object.fromEntries(settings));
}

/** A network with an algorithm that is in no catalog. */
export function routedBy(topology, algorithm, vcs) {
  const routing = planOf({ name: 'test', ...algorithm }, topology).bind(vcs, false);
  return { topology, router: { routing, vcs, ordering: 'any' } };
}

export const verdictOn = (flags) => judge(network(flags));
export const figuresOf = (flags) => routeFigures(network(flags));

/** Every route of a packet, as lists of `{router, port, vc}`. There must be few. */
export function routesBetween({ topology, router: { routing, vcs } }, source, destination) {
  const onwards = (router, inPort, inVc, state) =>
    routing.route({ router, inPort, inVc, state, destination }).flatMap((hop) => {
      const link = topology.links.find(
        ({ from }) => from.router === router && from.port === hop.port,
      );
      if (!link) return [[]];
      const allowed = [...Array(vcs).keys()].filter((vc) => (hop.vcs >>> vc) & 1);
      return allowed.flatMap((vc) => {
        const step = { router, port: topology.ports[hop.port].name, vc };
        return onwards(link.to.router, link.to.port, vc, hop.state).map((rest) => [step, ...rest]);
      });
    });
  const { router, port } = topology.nodes[source];
  return onwards(router, port, 0, routing.initialState(source, destination));
}

/** Simulates a flood: every node has `frames` frames to send at once, many of them long. */
export async function flood(flags, { frames = 40, seed = 1, more = [] } = {}) {
  const nodes = liveNodes(network(flags).topology);
  const random = new Random(seed);
  const rows = nodes.flatMap((source) =>
    Array.from({ length: frames }, () => {
      const flits = [1, 2, 4, 9, 24][random.below(5)];
      return [0, source, nodes[random.below(nodes.length)], flits];
    }),
  );
  const trace = traceFile(rows);
  return { ...(await reported(`sim ${flags} --trace`, trace, ...more)), sent: rows.length };
}
