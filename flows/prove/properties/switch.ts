// A switch's AXI4-Stream outputs, and its queues.
import type { SwitchDesign } from '../../../design/blocks/switch.ts';
import { indices } from '../../../design/numbers.ts';
import {
  and,
  concat,
  delayed,
  mux,
  named,
  not,
  register,
  type Signal,
  split,
  xor,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { follow, occupancy, queueContents, wrongBits } from './fifo.ts';
import { differs } from './logic.ts';

/** The value that came with the first beat of the frame to which this cycle's beat belongs. */
export function atFrameStart(name: string, moves: Signal, last: Signal, value: Signal): Signal {
  const isOpen = register(`${name}_open`, 1, { reset: 0 });
  isOpen.next(not(last), moves);
  const first = register(`${name}_first`, value.width, { reset: 0 });
  const current = named(`${name}_now`, mux(isOpen, first, value));
  first.next(current, moves);
  return current;
}

/** One output's `tvalid`, `tdata` and so on. */
type Sink = (pin: string) => Signal;

function changesOnOffer(sink: Sink, port: number, payload: readonly string[]): Signal {
  const offer = concat(['tvalid', ...payload].map(sink));
  const stalled = delayed(`stalled${port}`, and(sink('tvalid'), not(sink('tready'))), { reset: 0 });
  return wrongBits(stalled, offer, delayed(`offer${port}`, offer, { reset: 0 }));
}

function changesSender(sink: Sink, port: number): Signal {
  const moves = and(sink('tvalid'), sink('tready'));
  const sender = atFrameStart(`frame${port}`, moves, sink('tlast'), sink('tid'));
  return and(sink('tvalid'), differs(sink('tid'), sender));
}

export function switchProperties({ outputs }: SwitchDesign, pins: Pins): Property[] {
  const sinks = indices(outputs).map(
    (port): Sink =>
      (name) => {
        const all = pins.read(`m_axis_${name}`);
        return split(all, all.width / outputs)[port];
      },
  );
  const payload = ['tdata', 'tlast', 'tid'].filter((name) => pins.has(`m_axis_${name}`));
  const stable = {
    name: 'stable',
    claim: 'A beat stays on offer, unchanged, until it is taken',
    violated: concat(sinks.map((sink, port) => changesOnOffer(sink, port, payload))),
  };
  if (!payload.includes('tid')) return [stable];
  const wholeFrames = {
    name: 'whole-frames',
    claim: 'The beats of a frame all come from one input',
    violated: concat(sinks.map(changesSender)),
  };
  return [stable, wholeFrames];
}

export function queueProperties(depth: number, pins: Pins): Property[] {
  const [push, valid, hasRoom] = ['push', 'valid', 'has_room'].map(pins.read);
  pins.restrict('push', (wish) => and(wish, hasRoom));
  const pop = and(valid, pins.read('taken'));
  const { count, empty, full } = occupancy('beats', depth, push, pop);
  const beat = follow('beat', pins, { count, push, pop });
  const expected = beat.remember('contents', pins.read('beat'));
  return [
    {
      name: 'no-overflow',
      claim: `It has room exactly while it holds fewer than ${depth}`,
      violated: xor(hasRoom, not(full)),
    },
    ...queueContents(valid, empty, wrongBits(beat.isFirst, pins.read('front'), expected)),
  ];
}
