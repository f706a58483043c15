// Fully adaptive routing on a 2D mesh. VC 0 is an escape in dimension order; the others go any
// shortest way. Try `nocgen check --routing ./my-routing.ts`, and then take the escape away.
import type { Candidate, RoutingAlgorithm } from 'nocgen';

const algorithm: RoutingAlgorithm = {
  name: 'my-routing',
  topologies: ['mesh'],
  minVcs: 2,
  drainVcs: true,
  route(head) {
    const useful: string[] = [];
    if (head.sign('x') !== 0) useful.push(head.sign('x') > 0 ? 'east' : 'west');
    if (head.sign('y') !== 0) useful.push(head.sign('y') > 0 ? 'north' : 'south');

    const vcs = Array.from({ length: head.vcs - 1 }, (_, index) => index + 1);
    const adaptive = useful.map((port): Candidate => ({ port, vcs, wait: false }));
    return [...adaptive, { port: useful[0], vcs: [0], rank: 1 }];
  },
};

export default algorithm;
