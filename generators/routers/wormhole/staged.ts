// A wormhole router with an arbiter and a multiplexer at each output; see docs/wormhole.md.

import { familyOf } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  HIGH,
  LOW,
  named,
  not,
  or,
  register,
  type Signal,
  slice,
  wire,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { choose } from '../../parts/one-hot.ts';
import { portOrder } from '../hop-choice.ts';
import { neighbourPositions } from '../neighbours.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { ALLOCATION_STAGES } from './allocation-stages.ts';
import { headCreditsAt, sender } from './flow-control.ts';
import { type WormholeInput, wormholeInput } from './input.ts';
import { InputRouting } from './route.ts';

type ByExit = 'asks' | 'proceeds' | 'willHold' | 'crosses' | 'steers';

export function stagedWormhole(site: Site): PortOutputs[] {
  const { router, pins } = site;
  const settings = familyOf(router, 'wormhole');
  const { lookahead } = settings;
  const { grantCommits } = ALLOCATION_STAGES[settings.sa];
  const { sources, arbiter } = router.allocator;
  const flitWidth = router.flit.width;

  const outputs = router.ports.map((port, index) => {
    const { name, protocol } = port;
    const drive = {
      commit: wire(`${name}_commit`, 1),
      crosses: wire(`${name}_switched_valid`, 1),
      flit: wire(`${name}_switched`, flitWidth + (protocol.wires[0]?.width ?? 0)),
    };
    const sent = sender(port, settings, { ...drive, answer: pins.ports[index].credit });
    const busy = register(`${name}_busy`, 1, { reset: 0, note: 'an input holds this output' });
    const needsRoom = grantCommits || router.routing.adaptive || headCreditsAt(port, settings) > 1;
    const free = named(`${name}_is_free`, and(not(busy), needsRoom ? sent.hasHeadRoom : HIGH));
    return { drive, sent, busy, free };
  });
  const commits = outputs.map(({ drive }) => drive.commit);
  const outlook = {
    free: outputs.map(({ free }) => free),
    hasRoom: outputs.map(({ sent }) => sent.hasRoom),
    beats: portOrder(site, commits),
    neighbours:
      lookahead.kind === 'input' ? neighbourPositions(router, pins, lookahead.steps) : undefined,
  };
  const inputs = pins.ports.map(({ valid }, input): WormholeInput => {
    const routing = new InputRouting(site, input);
    return wormholeInput({ router, input, settings, routing }, valid, outlook);
  });

  const grants = outputs.map(({ drive, busy }, output) => {
    const { name } = router.ports[output];
    const wired = sources[output].map((input) => inputs[input]);
    const bySource = (what: ByExit): Signal =>
      concat(wired.map((input) => bit(input[what], input.exits.indexOf(output))));
    const request = named(`${name}_request`, bySource('asks'));
    // Any request gets a grant, so the count of room need not wait for the arbiter.
    drive.commit.drive(or(grantCommits ? anyBit(request) : LOW, anyBit(bySource('proceeds'))));
    drive.crosses.drive(anyBit(bySource('crosses')));
    const words = wired.map(({ word }) => slice(word, 0, drive.flit.width));
    drive.flit.drive(choose(bySource('steers'), words));
    busy.next(anyBit(bySource('willHold')));
    return arbitrate(`${name}_arbiter`, arbiter, { request, advance: HIGH });
  });
  inputs.forEach(({ exits, granted }, input) => {
    const grantOf = (output: number): Signal =>
      sources[output].includes(input) ? bit(grants[output], sources[output].indexOf(input)) : LOW;
    granted.drive(concat(exits.map(grantOf)));
  });

  return outputs.map(({ sent: { valid, flit } }, port) => ({
    valid,
    flit: slice(flit, 0, flitWidth),
    credit: inputs[port].answer,
    ...(flit.width > flitWidth && {
      wires: { route: slice(flit, flitWidth, flit.width - flitWidth) },
    }),
  }));
}
