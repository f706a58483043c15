import { setBits } from '../../../design/numbers.ts';
import { liveNodes } from '../../../design/topologies/graph.ts';

/** Each hop of each head that a packet can become, as `{arrival, hop}`. */
export function everyHop({ topology, router: { routing, vcs } }) {
  const ends = new Map(topology.links.map(({ from, to }) => [`${from.router} ${from.port}`, to]));
  const found = [];
  for (const destination of liveNodes(topology)) {
    const seen = new Set();
    const follow = ({ router, port }, inVc, state) => {
      const key = `${router} ${port} ${inVc} ${state}`;
      if (seen.has(key)) return;
      seen.add(key);
      const arrival = { router, inPort: port, inVc, state, destination };
      for (const hop of routing.route(arrival)) {
        found.push({ arrival, hop });
        const next = ends.get(`${router} ${hop.port}`);
        if (next) for (const vc of setBits(hop.vcs)) follow(next, vc, hop.state);
      }
    };
    for (const source of liveNodes(topology)) {
      const state = routing.initialState(source, destination);
      for (let vc = 0; vc < vcs; vc++) follow(topology.nodes[source], vc, state);
    }
  }
  return found;
}
