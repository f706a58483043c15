// The two ends of a link that has no VCs, for each flow control; see docs/flow-control.md.
import type { FlowControlKind } from '../../../design/catalog/flow-controls.ts';
import type { RouterPort, RouterSpec } from '../../../design/router.ts';
import type { LinkSettings } from '../../../design/wormhole/links.ts';
import {
  and,
  defineModule,
  delayed,
  instance,
  type Module,
  named,
  type Signal,
  when,
  wire,
} from '../../../hdl/index.ts';
import { level } from '../../parts/level.ts';
import type { Front } from '../../switches/beat.ts';
import { fifo } from '../../switches/fifo.ts';

export interface ReceiverPins {
  readonly valid: Signal;
  /** What to keep of the flit. */
  readonly entry: Signal;
  /** The FIFO's front leaves it. */
  readonly pop: Signal;
  /** A flit leaves the input, which is later than `pop` if a stage follows the FIFO. */
  readonly dequeue: Signal;
}

export interface Receiver {
  readonly front: Front;
  /** For the `credit`, `ready` or `on` pin. */
  readonly answer: Signal;
}

export interface SenderPins {
  readonly commit: Signal;
  /** A committed flit comes from the switch, to be on the pins in the next cycle. */
  readonly crosses: Signal;
  readonly flit: Signal;
  readonly answer: Signal;
}

export interface Sender {
  readonly hasRoom: Signal;
  readonly hasHeadRoom: Signal;
  readonly valid: Signal;
  /** Zero unless valid. */
  readonly flit: Signal;
}

interface Buffer extends LinkSettings {
  readonly name: string;
  readonly depth: number;
  readonly hasRoom: Signal;
}

interface Downstream extends LinkSettings {
  readonly credits: number;
}

interface FlowCircuit {
  readonly about: string;
  /** Whether the flit on the pins enters the FIFO, and what the receiver answers. */
  receive(pins: ReceiverPins, buffer: Buffer): { push: Signal; answer: Signal };
  send(pins: SenderPins, downstream: Downstream): Sender;
}

function outputRegister({ crosses, flit }: SenderPins): Pick<Sender, 'valid' | 'flit'> {
  const valid = delayed('sent', crosses, { reset: 0 });
  return { valid, flit: when(valid, delayed('sent_flit', flit)) };
}

const CIRCUITS: Record<FlowControlKind, FlowCircuit> = {
  credit: {
    about: 'The output register, and a count of the free slots downstream.',
    receive: ({ valid, dequeue }, { name }) => ({
      push: valid,
      answer: delayed(`${name}_freed`, dequeue, { reset: 0 }),
    }),
    send(pins, { credits, headCredits }) {
      const { atLeast } = level('credits', {
        capacity: credits,
        start: 'full',
        up: pins.answer,
        down: pins.commit,
        note: 'free slots downstream',
      });
      return { ...outputRegister(pins), hasRoom: atLeast(1), hasHeadRoom: atLeast(headCredits) };
    },
  },
  'on-off': {
    about: 'The output register. There is room while the receiver is on.',
    receive({ valid, pop }, { name, depth, onMargin }) {
      const { atLeast } = level(`${name}_free`, {
        capacity: depth,
        start: 'full',
        up: pop,
        down: valid,
        note: 'free slots in the FIFO',
      });
      return { push: valid, answer: atLeast(onMargin) };
    },
    send: (pins) => ({ ...outputRegister(pins), hasRoom: pins.answer, hasHeadRoom: pins.answer }),
  },
  'ready-valid': {
    about: 'A queue in which flits wait for ready, so that ready never reaches the arbiters.',
    receive: ({ valid }, { name, hasRoom }) => ({
      push: named(`${name}_push`, and(valid, hasRoom)),
      answer: hasRoom,
    }),
    send({ commit, crosses, flit, answer }, { lag }) {
      const waiting = fifo('waiting', lag + 1, { push: crosses, beat: flit, taken: answer });
      const { now } = level('free', {
        capacity: lag + 1,
        start: 'full',
        up: and(waiting.valid, answer),
        down: commit,
        note: 'slots of the queue that no committed flit needs',
      });
      return {
        valid: waiting.valid,
        flit: waiting.beat,
        hasRoom: now.nonZero,
        hasHeadRoom: now.nonZero,
      };
    },
  },
};

/** An input's FIFO, with its side of the flow control. */
export function receiver(
  router: RouterSpec,
  input: number,
  link: LinkSettings,
  pins: ReceiverPins,
): Receiver {
  const { depth, memory, ports } = router;
  const { name, protocol } = ports[input];
  const hasRoom = wire(`${name}_fifo_has_room`, 1);
  const { push, answer } = CIRCUITS[protocol.flowControl].receive(pins, {
    ...link,
    name,
    depth,
    hasRoom,
  });
  const front = fifo(
    `${name}_fifo`,
    depth,
    { push, beat: pins.entry, taken: pins.pop },
    memory === 'lutram',
  );
  hasRoom.drive(front.hasRoom);
  return { front, answer };
}

/** The credits that a head needs at this port. */
export function headCreditsAt({ role }: RouterPort, { headCredits }: LinkSettings): number {
  return role === 'link' ? headCredits : 1;
}

function senderModule(port: RouterPort, link: LinkSettings, width: number): Module {
  const { about, send } = CIRCUITS[port.protocol.flowControl];
  return defineModule('output_port', about, (io) => {
    const pins = {
      commit: io.input('commit', 1, 'a flit takes its room'),
      crosses: io.input('crosses', 1, 'it comes from the switch'),
      flit: io.input('switched', width),
      answer: io.input('answer', 1, 'from the receiver'),
    };
    const sent = send(pins, {
      ...link,
      credits: port.credits,
      headCredits: headCreditsAt(port, link),
    });
    io.output('has_room', sent.hasRoom);
    io.output('has_head_room', sent.hasHeadRoom, 'for a new packet');
    io.output('valid', sent.valid);
    io.output('flit', sent.flit);
  });
}

/** An output's last stage, with its side of the flow control. */
export function sender(port: RouterPort, link: LinkSettings, pins: SenderPins): Sender {
  const { flit: switched, ...control } = pins;
  const unit = instance(`${port.name}_output`, senderModule(port, link, switched.width), {
    ...control,
    switched,
  });
  return {
    hasRoom: unit.output('has_room'),
    hasHeadRoom: unit.output('has_head_room'),
    valid: unit.output('valid'),
    flit: unit.output('flit'),
  };
}
