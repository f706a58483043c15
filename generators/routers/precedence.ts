// Which heads may take a free output VC. Through traffic goes before new packets, and a head that
// has waited too long goes before all, so that none waits for ever.
import { indexWidth } from '../../design/numbers.ts';
import { PATIENCE, type RouterSpec } from '../../design/router.ts';
import {
  add,
  and,
  anyBit,
  bit,
  bits,
  concat,
  delayed,
  equal,
  named,
  not,
  or,
  register,
  type Signal,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { registerSlots } from '../buffers/slots.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bidder } from './input-vc.ts';

interface Watch {
  /** One-hot by input VC, or zero: the one for which VCs are reserved. */
  readonly senior: Signal;
  /** For each output, those VCs. */
  readonly reserved: readonly Signal[];
}

/** One timer serves the whole router: it visits each input VC, and stays while a head waits there. */
function watchHeads(router: RouterSpec, vcs: readonly Bidder[], popped: Signal): Watch {
  const moves = wire('watch_moves', 1);
  const vc = registerSlots(router.vcs).pointer('watched_vc', moves).now;
  const wraps = and(moves, bit(vc, router.vcs - 1));
  const port = registerSlots(router.ports.length).pointer('watched_port', wraps).now;
  const watched = named('watched', concat(bits(port).map((isWatched) => when(isWatched, vc))));
  const waited = register('waited', indexWidth(PATIENCE + 1), {
    reset: 0,
    note: 'cycles that the watched head has waited',
  });
  const stalled = and(concat(vcs.map((input) => input.waiting)), not(popped));
  const stuck = named(
    'stuck',
    anyBit(and(watched, stalled)),
    'A head that waits too long has its output VCs reserved.',
  );
  const overdue = named('overdue', and(stuck, equal(waited, PATIENCE)));
  moves.drive(not(stuck));
  waited.next(when(stuck, add(waited, 1)), not(overdue));

  const reserving = delayed('reserving', overdue, { reset: 0 });
  const reserved = router.ports.map(({ name }, output) => {
    const wanted = choose(
      watched,
      vcs.map((input) => input.wants[output]),
    );
    return delayed(`${name}_reserved`, when(overdue, wanted), { reset: 0 });
  });
  return { senior: named('senior', when(reserving, watched)), reserved };
}

/** For each input port, each of its VCs and each output: the VCs that its head may take now. */
export function openVcs(
  router: RouterSpec,
  inputs: readonly (readonly Bidder[])[],
  popped: readonly Signal[],
  busy: readonly Signal[],
): Signal[][][] {
  const { senior, reserved } = watchHeads(router, inputs.flat(), concat(popped));
  const through = inputs.filter((_, port) => router.ports[port].role === 'link').flat();

  const toLinks = router.ports.map(({ name }, output) =>
    named(`${name}_open`, not(or(busy[output], reserved[output]))),
  );
  const toEndpoints = router.ports.map(({ name, outputVcs }, output) => {
    const wanted = or(zeros(outputVcs), ...through.map((vc) => vc.wants[output]));
    const claimed = delayed(`${name}_claimed`, wanted, {
      reset: 0,
      note: 'wanted by through traffic',
    });
    return named(`${name}_unclaimed`, and(toLinks[output], not(claimed)));
  });

  return inputs.map((vcs, port) => {
    const ordinary = router.ports[port].role === 'link' ? toLinks : toEndpoints;
    return vcs.map((_, vc) => {
      const isSenior = bit(senior, port * router.vcs + vc);
      return ordinary.map((open, output) => or(open, when(isSenior, not(busy[output]))));
    });
  });
}
