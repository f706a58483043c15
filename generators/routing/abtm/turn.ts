// The two ends of the handshake that closes a turn: the router that owns it, and the one that feeds it.
import { indexWidth } from '../../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bits,
  defineModule,
  delayed,
  type Io,
  type Module,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  subtract,
  xor,
} from '../../../hdl/index.ts';

/** Packets that come in by `inputs` ports, of which each can have `capacity` under way. */
export interface Census {
  readonly inputs: number;
  readonly capacity: number;
}

/** High while any packet that has `come` has not `gone`. */
function anyPacket(io: Io, name: string, { inputs, capacity }: Census): Signal {
  const count = register(name, indexWidth(inputs * capacity + 1), { reset: 0, note: 'packets' });
  const ones = (pin: string, note: string): Signal[] =>
    bits(io.input(pin, inputs, note)).map((flag) => resize(flag, count.width));
  const come = ones('come', 'by input: the head of such a packet arrives');
  const gone = ones('gone', 'by input: the last flit of one leaves');
  const raised = come.reduce((sum, one) => add(sum, one), count);
  count.next(gone.reduce((sum, one) => subtract(sum, one), raised));
  return anyBit(count);
}

/** A flag whose value after reset comes from a pin, so that one module serves every router. */
function presetFlag(name: string, atReset: Signal): { now: Signal; next(value: Signal): void } {
  const flipped = register(`${name}_flipped`, 1, { reset: 0, note: 'since reset' });
  return {
    now: named(name, xor(flipped, atReset)),
    next: (value) => flipped.next(xor(value, atReset)),
  };
}

const FEEDER = `Mirrors a neighbour's turn in a routing bit, and tells the neighbour when the last \
packet that was routed by that bit has gone.`;

export function feederModule(census: Census): Module {
  return defineModule('turn_feeder', FEEDER, (io) => {
    const mirror = presetFlag('mirror', io.input('at_reset', 1));
    mirror.next(io.input('permit', 1));
    const relied = anyPacket(io, 'relying', census);
    io.output('routing_bit', mirror.now);
    io.output('in_use', delayed('in_use', or(mirror.now, relied), { reset: 0 }));
  });
}

const OWNER = `A turn that a bead rules. It closes once its feeder has drained, and then this \
router; only then is the bead passed on.`;

export function ownerModule(census: Census): Module {
  return defineModule('turn_owner', OWNER, (io) => {
    const allowed = presetFlag('is_allowed', io.input('at_reset', 1));
    const close = io.input('close', 1, 'start to give the turn up');
    const open = io.input('open', 1, 'the bead comes');
    const inUse = io.input('in_use', 1, "the feeder's bit, or a packet that was routed by it");
    const needed = anyPacket(io, 'needing', census);

    const closing = register('closing', 1, { reset: 0 });
    const feederDrained = named('feeder_drained', not(inUse));
    const holderDrained = named('holder_drained', not(needed));
    const closes = named('closes', and(closing, feederDrained, holderDrained));
    closing.next(or(close, and(closing, not(closes))));
    allowed.next(or(open, and(allowed.now, not(closes))));

    io.output('allowed', allowed.now);
    io.output('permit', and(allowed.now, not(closing)));
    io.output('pass', delayed('pass', closes, { reset: 0 }));
  });
}
