// What stands between a crossing's FIFO and the pins of a domain that may be reset alone.
import {
  and,
  bit,
  constant,
  defineModule,
  HIGH,
  type Io,
  LOW,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../hdl/index.ts';

interface Gate {
  readonly valid: Signal;
  readonly data: Signal;
  readonly ready: Signal;
  /** The pins are joined to the FIFO. */
  readonly through: Signal;
  /** A frame has begun and not ended. */
  readonly open: Signal;
  /** Call with each beat that enters or leaves the FIFO. */
  track(moves: Signal, data: Signal): void;
}

function gate(io: Io, width: number, isFramed: boolean): Gate {
  const up = io.input('up', 1);
  const open = register('open', 1, { note: 'a frame has begun and not ended' });
  const through = register('through', 1, { reset: 0, note: 'the pins are joined to the FIFO' });
  through.next(isFramed ? or(through, not(open)) : HIGH);
  return {
    valid: io.input('in_valid', 1),
    data: io.input('in_data', width, isFramed ? 'the top bit ends a frame' : undefined),
    ready: io.input('out_ready', 1),
    through,
    open: isFramed ? open : LOW,
    track: (moves, data) => open.next(and(up, mux(moves, not(bit(data, width - 1)), open))),
  };
}

export function sendingGate(width: number, isFramed: boolean): Module {
  const closing = isFramed ? ', and closes a frame that reset cut with a last beat of zeros' : '';
  return defineModule('sending_gate', `Takes no beat during reset${closing}.`, (io) => {
    const { valid, data, ready, through, open, track } = gate(io, width, isFramed);
    const offered = named('out_valid', mux(through, valid, open));
    const beat = named(
      'out_data',
      isFramed ? mux(through, data, constant(1n << BigInt(width - 1), width)) : data,
    );
    track(and(offered, ready), beat);
    io.output('in_ready', and(through, ready));
    io.output('out_valid', offered);
    io.output('out_data', beat);
  });
}

export function receivingGate(width: number, isFramed: boolean): Module {
  const dropping = isFramed ? ', and drops the rest of a frame that reset cut' : '';
  return defineModule('receiving_gate', `Offers no beat during reset${dropping}.`, (io) => {
    const { valid, data, ready, through, open, track } = gate(io, width, isFramed);
    const takes = named('in_ready', mux(through, ready, open));
    track(and(valid, takes), data);
    io.output('in_ready', takes);
    io.output('out_valid', and(through, valid));
    io.output('out_data', when(through, data));
  });
}
