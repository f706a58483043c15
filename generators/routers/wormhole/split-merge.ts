// A wormhole router with a split at each input and a tree of merges at each output.
import type { ArbiterChoice } from '../../../design/blocks/arbiter.ts';
import { familyOf } from '../../../design/router.ts';
import {
  and,
  bit,
  concat,
  defineModule,
  instance,
  LOW,
  type Module,
  named,
  or,
  type Signal,
  split,
  struct,
  wire,
  zeros,
} from '../../../hdl/index.ts';
import { choose } from '../../parts/one-hot.ts';
import { BEAT_NOTE, isLast } from '../../switches/beat.ts';
import { type Branch, mergeHalves } from '../../switches/merge-tree.ts';
import { arbitrateFrames } from '../../switches/merge-unit.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { sender } from './flow-control.ts';
import { InputRouting, onlyState } from './route.ts';
import { bufferedInput } from './route-stages.ts';

function rootModule(arbiter: ArbiterChoice, sides: number, width: number): Module {
  return defineModule(`root${sides}`, 'The last merge of a tree, which feeds an output.', (io) => {
    const request = io.input('req', sides);
    const beats = split(io.input('beats', sides * width, `each with ${BEAT_NOTE}`), width);
    const { grant, choice, moves } = arbitrateFrames(arbiter, {
      request,
      last: named('last', concat(beats.map(isLast))),
      hasRoom: io.input('has_room', 1),
      hasHeadRoom: io.input('has_head_room', 1, 'for a new packet'),
    });
    io.output('grant', grant, 'whose flit moves: one-hot, or zero');
    io.output('moves', moves);
    io.output('chosen', choose(choice, beats));
  });
}

export function splitMerge(site: Site): PortOutputs[] {
  const { router, pins } = site;
  const link = familyOf(router, 'split-merge');
  const settings = { ...link, rc: 'none', lookahead: { kind: 'none' } } as const;
  const { sources, arbiter } = router.allocator;
  const { fields: layout } = router.flit;
  // A merge looks for the end of a packet in bit 0.
  const beatLayout = struct([...layout.slice(-1), ...layout.slice(0, -1)]);

  const splits = pins.ports.map(({ valid }, input) => {
    const routing = new InputRouting(site, input);
    const dequeue = wire(`${routing.name}_dequeue`, 1);
    const { candidate, answer } = bufferedInput(
      { router, input, settings, routing },
      valid,
      dequeue,
    );
    const { fields, route } = candidate;
    const state = fields.state && (onlyState(route) ?? zeros(fields.state.width));
    const beat = named(`${routing.name}_beat`, beatLayout.pack({ ...fields, state }));
    const branches = new Map<number, Branch>();
    for (const [output, { name }] of router.ports.entries()) {
      if (!sources[output].includes(input)) continue;
      const branch = `${routing.name}_to_${name}`;
      const wants = named(branch, and(candidate.valid, route[output].wanted));
      branches.set(output, { valid: wants, beat, taken: wire(`${branch}_taken`, 1) });
    }
    dequeue.drive(or(LOW, ...[...branches.values()].map(({ taken }) => taken)));
    return { branches, answer };
  });

  return router.ports.map((port, output) => {
    const { name } = port;
    const leaves = splits.flatMap(({ branches }) => branches.get(output) ?? []);
    const sides = leaves.length === 1 ? leaves : mergeHalves(`${name}_merge`, arbiter, leaves);
    const commit = wire(`${name}_commit`, 1);
    const flit = wire(`${name}_switched`, beatLayout.width);
    const sent = sender(port, link, {
      commit,
      crosses: commit,
      flit,
      answer: pins.ports[output].credit,
    });
    const root = instance(`${name}_root`, rootModule(arbiter, sides.length, beatLayout.width), {
      req: concat(sides.map((side): Signal => side.valid)),
      beats: concat(sides.map((side) => side.beat)),
      has_room: sent.hasRoom,
      has_head_room: sent.hasHeadRoom,
    });
    for (const [index, side] of sides.entries()) side.taken.drive(bit(root.output('grant'), index));
    commit.drive(root.output('moves'));
    flit.drive(struct(layout).pack(beatLayout.unpack(root.output('chosen'))));
    return { valid: sent.valid, flit: sent.flit, credit: splits[output].answer };
  });
}
