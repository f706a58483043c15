// West-first with detours, whose header counts them. It has ranks, a state that differs by port and
// by VC, a configuration field, and links to mask.
const MOST_DETOURS = 2;

export default {
  name: 'wander',
  minVcs: 2,
  stateBits: 2,
  config: [{ name: 'restless', width: 2, valueAt: (router) => router % 3 }],
  route(head) {
    if (head.sign('x') < 0) return [{ port: 'west' }];
    const vertical = ['south', undefined, 'north'][head.sign('y') + 1];
    if (head.sign('x') === 0) return [{ port: vertical }];

    const spent = Math.min(head.state + 1, MOST_DETOURS);
    const ways = [
      { port: 'east', vcs: [0], rank: 1 },
      { port: 'east', vcs: [1], state: spent },
    ];
    for (const port of ['north', 'south'].filter((one) => head.hasLink(one) && !head.cameBy(one))) {
      if (port === vertical) ways.push({ port });
      else if (head.state < head.config('restless')) ways.push({ port, rank: 2, state: spent });
    }
    return ways;
  },
};
