// A clock crossing's FIFO, for every order of the two clocks' edges.
import { CROSSING } from '../../../design/clocking.ts';
import { indexWidth, indices } from '../../../design/numbers.ts';
import { fifo } from '../../../generators/crossing/crossing.ts';
import {
  add,
  and,
  bits,
  concat,
  defineModule,
  equal,
  HIGH,
  MAIN,
  type Module,
  not,
  or,
  register,
  resize,
  type Signal,
  subtract,
  when,
  xor,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { edgePin } from '../clocking.ts';
import { wrongBits } from './fifo.ts';
import { anyConstant, several } from './logic.ts';

/** The FIFO treats all bits of a beat alike. */
const BEAT_WIDTH = 2;
/** Edges of the reader's clock from a beat's entry until it is on offer. */
const LATENCY = 3;
/** Its slots, and its output register. */
const CAPACITY = CROSSING.depth + 1;
const COUNT_WIDTH = indexWidth(2 * CROSSING.depth);

/** The two sides joined, with the writer on the main clock. */
export function loneFifo(): Module {
  return defineModule('crossing', 'A FIFO between two clocks.', (io) => {
    const up = io.input('up', 1);
    const [writer, reader] = [MAIN, io.domain('read')].map((domain) => ({ domain, up }));
    const { ready, valid, data } = fifo('fifo', writer, reader, {
      valid: io.input('in_valid', 1),
      data: io.input('in_data', BEAT_WIDTH),
      ready: io.input('out_ready', 1),
    });
    io.output('in_ready', ready);
    io.output('out_valid', valid);
    io.output('out_data', data);
  });
}

/** It is kept in Gray code, so that the solver can match it with a pointer bit by bit. */
function counter(name: string, steps: Signal): Signal {
  const shifted = (value: Signal, by: number): Signal =>
    resize(concat(bits(value).slice(by)), COUNT_WIDTH);
  const code = register(name, COUNT_WIDTH, { reset: 0 });
  const count = xor(...indices(COUNT_WIDTH).map((by) => shifted(code, by)));
  const next = add(count, 1);
  code.next(xor(next, shifted(next, 1)), steps);
  return count;
}

export function crossingProperties(pins: Pins): Property[] {
  // It is low during the bench's reset, like every input.
  pins.restrict('up', () => HIGH);
  const [writeEdge, readEdge] = [0, 1].map((domain) => pins.read(edgePin(domain)));
  const isOffered = pins.read('out_valid');
  const push = and(writeEdge, pins.read('in_valid'), pins.read('in_ready'));
  const pop = and(readEdge, isOffered, pins.read('out_ready'));
  const [pushed, popped] = [counter('pushed', push), counter('popped', pop)];
  const isEmpty = equal(pushed, popped);
  const isFull = equal(subtract(pushed, popped), CAPACITY);

  // The beats that are followed are those with one number, of the solver's choice.
  const chosen = anyConstant('chosen', COUNT_WIDTH);
  const expected = register('chosen_beat', BEAT_WIDTH, { reset: 0 });
  expected.next(pins.read('in_data'), and(push, equal(pushed, chosen)));

  const isWithheld = and(not(isEmpty), not(isOffered));
  const waited = register('edges_waited', indexWidth(LATENCY + 1), { reset: 0 });
  waited.next(when(isWithheld, add(waited, resize(readEdge, waited.width))));
  return [
    {
      name: 'no-loss',
      claim: `No beat enters a full FIFO, and the oldest is on offer within ${LATENCY} read edges`,
      violated: or(and(isFull, push), and(isWithheld, equal(waited, LATENCY))),
    },
    {
      name: 'no-duplicate',
      claim: 'No beat is on offer unless one has gone in and not come out',
      violated: and(isOffered, isEmpty),
    },
    {
      name: 'in-order',
      claim: 'Beats come out unchanged and in order, whenever each clock rises',
      violated: wrongBits(and(isOffered, equal(popped, chosen)), pins.read('out_data'), expected),
    },
  ];
}

/** What no simulation shows: a synchronizer can catch only the old value or the new one. */
export function grayProperties(pointer: string, pins: Pins): Property[] {
  const hasStarted = register('has_started', 1, { reset: 0 });
  hasStarted.next(HIGH);
  pins.restrict('up', (anything) => and(hasStarted, anything));
  const wasUp = register('was_up', 1, { reset: 0 });
  wasUp.next(pins.read('up'));
  const now = pins.read(pointer);
  const before = register('pointer_before', now.width, { reset: 0 });
  before.next(now);
  return [
    {
      name: 'gray-code',
      claim: 'Outside reset, at most one bit of the pointer changes at an edge',
      violated: and(wasUp, several(xor(now, before))),
    },
  ];
}
