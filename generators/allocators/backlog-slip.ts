// Chrysos and Dimitrakopoulos's scheduler: iSLIP that prefers the heavier of its last two matchings.
import { indexWidth } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  add,
  and,
  anyBit,
  bit,
  concat,
  defineModule,
  delayed,
  equal,
  HIGH,
  instance,
  LOW,
  lessThan,
  type Module,
  mux,
  named,
  not,
  register,
  resize,
  rotateUp,
  type Signal,
  split,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';
import { byInput, type Grid } from './grid.ts';
import type { Pairs } from './pairs.ts';
import { iterate, type Pointers, slipPointers } from './slip.ts';

/** A balanced tree of adders, each a bit wider than what it adds. */
function adderTree(terms: readonly Signal[], from = 0): Signal {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  const low = adderTree(terms.slice(0, half), from);
  const high = adderTree(terms.slice(half), from + half);
  const total = add(resize(low, low.width + 1), resize(high, low.width + 1));
  return named(`sum${from}_to${from + terms.length - 1}`, total);
}

function weightModule(ports: number, countWidth: number): Module {
  return defineModule('matching_weight', "Adds up the backlogs of a matching's pairs.", (io) => {
    const rows = split(io.input('matching', ports * ports), ports);
    const queues = split(io.input('backlog', ports * ports * countWidth), ports * countWidth);
    const terms = rows.map((row, input) => choose(row, split(queues[input], countWidth)));
    io.output('weight', adderTree(byInput('backlog', terms)));
  });
}

function heavier(ports: number, backlog: Signal, newer: Signal, older: Signal): Signal {
  const module = weightModule(ports, backlog.width / newer.width);
  const weigh = (name: string, matching: Signal): Signal =>
    instance(name, module, { matching, backlog }).output('weight');
  const newerWins = named('newer_wins', lessThan(weigh('older', older), weigh('newer', newer)));
  return named('heavier', mux(newerWins, newer, older));
}

/** High in the cycles since reset that are a multiple of `period`. */
function onceIn(name: string, period: number): Signal {
  if (period === 1) return HIGH;
  const phase = register(name, indexWidth(period), { reset: 0, note: `the cycle, mod ${period}` });
  phase.next(mux(equal(phase, period - 1), zeros(phase.width), add(phase, 1)));
  return equal(phase, 0);
}

/** The preferred matching, less the roving input's pair in a local escape. */
function escapeLocally(spec: AllocatorSpec, preferred: Signal, isGlobal: Signal): Signal {
  const { ports, localEscape } = spec;
  if (localEscape <= 1) return preferred;
  const escapes = named(
    'local_escape',
    and(not(isGlobal), not(onceIn('local_phase', localEscape))),
  );
  const roving = register('roving', ports, { reset: 1, note: 'one-hot by input' });
  roving.next(rotateUp(roving), escapes);
  const released = named('released', when(escapes, roving));
  return concat(split(preferred, ports).map((row, input) => when(not(bit(released, input)), row)));
}

/** An input withholds the output that it has just had, unless it asks for no other. */
function withholding(asks: Grid, previous: Grid): Signal {
  const others = byInput(
    'others',
    asks.map((row, input) => and(row, not(previous[input]))),
  );
  return concat(others.map((row, input) => mux(anyBit(row), row, asks[input])));
}

/** A global escape has pointers of its own, so that preferred pairs cannot keep moving them. */
function pointersFor(ports: number, matching: Signal, isGlobal: Signal): Pointers {
  const normal = slipPointers('pointers', ports, matching, not(isGlobal));
  const escaping = slipPointers('escape_pointers', ports, matching, isGlobal);
  return {
    grantFrom: mux(isGlobal, escaping.grantFrom, normal.grantFrom),
    acceptFrom: mux(isGlobal, escaping.acceptFrom, normal.acceptFrom),
  };
}

export function backlogSlip(spec: AllocatorSpec, pairs: Pairs): Grid {
  const { ports, globalEscape, lag } = spec;
  const matching = wire('matching', ports * ports);
  const newer = delayed('last_matching', matching, { reset: 0 });
  const older = delayed('matching_before', newer, { reset: 0 });
  const best = heavier(ports, named('backlog', concat(pairs.backlog ?? [])), newer, older);
  const preferred = lag === 1 ? best : delayed('preferred', best, { reset: 0 });

  const isGlobal =
    globalEscape === 0 ? LOW : named('global_escape', onceIn('global_phase', globalEscape));
  const all = named('asks', concat(pairs.asks));
  const asks = named('presented', mux(isGlobal, withholding(pairs.asks, split(newer, ports)), all));
  const kept = named(
    'kept',
    when(not(isGlobal), and(all, escapeLocally(spec, preferred, isGlobal))),
  );
  const pointers = pointersFor(ports, matching, isGlobal);
  matching.drive(iterate('iteration', spec, { asks, matched: kept, ...pointers }));
  return split(matching, ports);
}
