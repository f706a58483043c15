// iSLIP and its exhaustive form. A matching is one vector here, with input 0's row in the low bits.

import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  concat,
  defineModule,
  HIGH,
  instance,
  type Module,
  named,
  not,
  or,
  register,
  rotateUp,
  type Signal,
  split,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';
import { firstFrom } from '../parts/first-from.ts';
import { byInput, type Grid, transpose } from './grid.ts';
import type { Pairs } from './pairs.ts';

/** A one-hot pointer for each port, with port 0 in the low bits. */
export interface Pointers {
  readonly grantFrom: Signal;
  readonly acceptFrom: Signal;
}

function pointersModule(ports: number): Module {
  const description = 'Each port of a matched pair points just past its partner.';
  return defineModule('slip_pointers', description, (io) => {
    const rows = split(io.input('matching', ports * ports), ports);
    const enable = io.input('enable', 1);
    const pointers = (side: string, partners: Grid): Signal[] =>
      partners.map((line, port) => {
        const partner = named(`${side}${port}_partner`, line);
        const pointer = register(`${side}${port}_pointer`, ports, { reset: 1, note: 'one-hot' });
        pointer.next(rotateUp(partner), and(enable, anyBit(partner)));
        return pointer;
      });
    io.output('grant_from', concat(pointers('out', transpose(rows))));
    io.output('accept_from', concat(pointers('in', rows)));
  });
}

/** Pointers that `matching` moves at the clock edge, while `enable` is high. */
export function slipPointers(
  name: string,
  ports: number,
  matching: Signal,
  enable = HIGH,
): Pointers {
  const unit = instance(name, pointersModule(ports), { matching, enable });
  return { grantFrom: unit.output('grant_from'), acceptFrom: unit.output('accept_from') };
}

const ITERATION = `One round of grant and accept, among the inputs and outputs that are not matched \
yet. A matching has a row for each input, with input 0 in the low bits.`;

const iterationModule = builtOnce(({ ports }: AllocatorSpec): Module => {
  return defineModule('slip_iteration', ITERATION, (io) => {
    const lines = (name: string, note?: string): Signal[] =>
      split(io.input(name, ports * ports, note), ports);
    const asks = lines('req');
    const matched = lines('matched', 'pairs that are settled already');
    const grantFrom = lines('grant_from', "each output's pointer");
    const acceptFrom = lines('accept_from', "each input's pointer");

    const taken = named('taken', or(...matched));
    const open = asks.map((row, input) => when(not(anyBit(matched[input])), and(row, not(taken))));
    const grants = transpose(byInput('open', open)).map((asking, output) =>
      firstFrom(`out${output}`, asking, grantFrom[output]),
    );
    const accepts = transpose(grants).map((offers, input) =>
      firstFrom(`in${input}`, offers, acceptFrom[input]),
    );
    io.output('matching', or(concat(matched), concat(accepts)), 'those and the new ones');
  });
});

export interface Iteration extends Pointers {
  readonly asks: Signal;
  /** Asking pairs that are matched from the start: preferred ones, or an earlier iteration's. */
  readonly matched: Signal;
}

/** Gives `matched` with the pairs that one more iteration adds. */
export function iterate(name: string, spec: AllocatorSpec, pins: Iteration): Signal {
  return instance(name, iterationModule(spec), {
    req: pins.asks,
    matched: pins.matched,
    grant_from: pins.grantFrom,
    accept_from: pins.acceptFrom,
  }).output('matching');
}

export function islip(spec: AllocatorSpec, pairs: Pairs): Grid {
  const { ports, iterations } = spec;
  const asks = named('asks', concat(pairs.asks));
  const first = wire('first_matching', asks.width);
  const pointers = slipPointers('pointers', ports, first);
  const extend = (matched: Signal, round: number): Signal =>
    iterate(`iteration${round + 1}`, spec, { asks, matched, ...pointers });
  first.drive(extend(zeros(asks.width), 0));
  return split(indices(iterations).slice(1).reduce(extend, first), ports);
}

export function eislip(spec: AllocatorSpec, pairs: Pairs): Grid {
  const { ports } = spec;
  const asks = named('asks', concat(pairs.asks));
  const previous = register('previous', asks.width, {
    reset: 0,
    note: "the last cycle's matching",
  });
  const matching = wire('matching', asks.width);
  const pointers = slipPointers('pointers', ports, matching);
  matching.drive(iterate('iteration', spec, { asks, matched: and(previous, asks), ...pointers }));
  previous.next(matching);
  return split(matching, ports);
}
