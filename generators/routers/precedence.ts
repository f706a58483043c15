// Which heads may take a free output VC. Through traffic goes before new packets, and a head that
// has waited too long goes before all, so that none waits for ever.
import { watchesOf } from '../../design/classes.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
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
  slice,
  split,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { registerSlots } from '../buffers/slots.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bidder } from './input-vc.ts';

type Watched = Pick<Bidder, 'waiting' | 'wants'>;

interface Watch {
  /** One-hot by input VC, or zero: the one for which VCs are reserved. */
  readonly senior: Signal;
  /** For each output, those VCs. */
  readonly reserved: readonly Signal[];
}

/** One timer visits each input VC of a class, and stays while a head waits there. */
function watchClass(
  router: RouterSpec,
  prefix: string,
  vcs: readonly Watched[],
  popped: Signal,
): Watch {
  const moves = wire(`${prefix}watch_moves`, 1);
  const vc = registerSlots(watchesOf(router.classes).vcs).pointer(`${prefix}watched_vc`, moves).now;
  const wraps = and(moves, bit(vc, vc.width - 1));
  const port = registerSlots(router.ports.length).pointer(`${prefix}watched_port`, wraps).now;
  const watched = named(
    `${prefix}watched`,
    concat(bits(port).map((isWatched) => when(isWatched, vc))),
  );
  const waited = register(`${prefix}waited`, indexWidth(PATIENCE + 1), {
    reset: 0,
    note: 'cycles that the watched head has waited',
  });
  const stalled = and(concat(vcs.map((input) => input.waiting)), not(popped));
  const stuck = named(
    `${prefix}stuck`,
    anyBit(and(watched, stalled)),
    'A head that waits too long has its output VCs reserved.',
  );
  const overdue = named(`${prefix}overdue`, and(stuck, equal(waited, PATIENCE)));
  moves.drive(not(stuck));
  waited.next(when(stuck, add(waited, 1)), not(overdue));

  const reserving = delayed(`${prefix}reserving`, overdue, { reset: 0 });
  const reserved = router.ports.map(({ name }, output) => {
    const wanted = choose(
      watched,
      vcs.map((input) => input.wants[output]),
    );
    return delayed(`${prefix}${name}_reserved`, when(overdue, wanted), { reset: 0 });
  });
  return { senior: named(`${prefix}senior`, when(reserving, watched)), reserved };
}

/** Each class has a watch of its own, since a blocked class would hold a shared one for ever. */
export function watchHeads(router: RouterSpec, vcs: readonly Watched[], popped: Signal): Watch {
  const { count, vcs: each } = watchesOf(router.classes);
  if (count === 1) return watchClass(router, '', vcs, popped);
  const watches = indices(count).map((index) => {
    const own = vcs.filter((_, vc) => Math.floor(vc / each) % count === index);
    const ownPops = split(popped, router.vcs).map((port) => slice(port, index * each, each));
    return watchClass(router, `class${index}_`, own, concat(ownPops));
  });
  const seniorsAt = (port: number): Signal[] =>
    watches.map(({ senior }) => slice(senior, port * each, each));
  return {
    senior: concat(indices(router.ports.length).flatMap(seniorsAt)),
    reserved: router.ports.map((_, output) =>
      or(...watches.map(({ reserved }) => reserved[output])),
    ),
  };
}

/** For each input port, each of its VCs and each output: the VCs that its head may take now. */
export function openVcs(
  router: RouterSpec,
  inputs: readonly (readonly Bidder[])[],
  popped: readonly Signal[],
  busy: readonly Signal[],
  favoursThrough: boolean,
): Signal[][][] {
  const { senior, reserved } = watchHeads(router, inputs.flat(), concat(popped));
  const through = inputs.filter((_, port) => router.ports[port].role === 'link').flat();

  const forThrough = router.ports.map(({ name }, output) =>
    named(`${name}_open`, not(or(busy[output], reserved[output]))),
  );
  const forNew = router.ports.map(({ name, outputVcs }, output) => {
    const wanted = or(zeros(outputVcs), ...through.map((vc) => vc.wants[output]));
    const claimed = delayed(`${name}_claimed`, wanted, {
      reset: 0,
      note: 'wanted by through traffic',
    });
    return named(`${name}_unclaimed`, and(forThrough[output], not(claimed)));
  });

  return inputs.map((vcs, port) => {
    const ordinary = router.ports[port].role === 'link' || !favoursThrough ? forThrough : forNew;
    return vcs.map((_, vc) => {
      const isSenior = bit(senior, port * router.vcs + vc);
      return ordinary.map((open, output) => or(open, when(isSenior, not(busy[output]))));
    });
  });
}
