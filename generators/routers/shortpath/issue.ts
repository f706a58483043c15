// A ShortPath input after VC allocation: which flit it issues, and which it offers to the switch.
import { familyOf, type RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  slice,
  struct,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import { outputsOf } from '../../allocators/grid.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { queue } from '../../buffers/queue.ts';
import { choose } from '../../parts/one-hot.ts';
import { withoutLowest } from '../../parts/prefix.ts';
import type { HopChoice } from '../hop-choice.ts';
import type { Input } from './input.ts';

/** Ports are one-hot by output, or zero. */
export interface Issuer {
  /** Where the flit that is issued spends its credit. */
  readonly spendsPort: Signal;
  readonly spendsVc: Signal;
  readonly bid: Signal;
  /** The port of a head that may cross as it wins its VC, if that has no bid. */
  readonly shortcut: Signal;
  /** To be driven: the flit that is offered crosses. */
  readonly crosses: Wire;
  /** The flit that is offered, and its output VC. */
  readonly flit: Signal;
  readonly outputVc: Signal;
}

export function issuer(
  router: RouterSpec,
  input: Input,
  won: HopChoice,
  hasCredit: readonly Signal[],
): Issuer {
  const { name, active, putUp, wins, header } = input;
  const { bypasses, saQueue } = familyOf(router, 'shortpath');
  const exits = outputsOf(router.allocator, input.index);
  const layout = struct([
    { name: 'port', width: exits.count },
    { name: 'vc', width: router.vcs },
    ...(won.state ? [{ name: 'state', width: won.state.width }] : []),
  ]);
  const portOf = (hop: Signal): Signal => exits.widen(layout.unpack(hop).port);
  const canSpend = (hop: Signal): Signal => {
    const credits = choose(
      portOf(hop),
      hasCredit.map((vcs) => resize(vcs, router.vcs)),
    );
    return anyBit(and(credits, layout.unpack(hop).vc));
  };

  const port = exits.narrow(concat(won.chosen));
  const newHop = named(
    `${name}_new_hop`,
    layout.pack({ port, vc: won.vc, ...(won.state && { state: won.state }) }),
  );
  const hops = bits(putUp).map((isUp, vc) => {
    const hop = register(`${name}_vc${vc}_hop`, layout.width, {
      note: 'output, output VC and state',
    });
    hop.next(newHop, isUp);
    return hop;
  });

  const [push, pop, crosses] = ['enqueues', 'dequeues', 'crosses'].map((what) =>
    wire(`${name}_${what}`, 1),
  );
  const waiting = queue(`${name}_sa_`, { depth: saQueue, push, pop });
  const hasPlace = named(`${name}_sa_has_place`, not(waiting.full));
  const isEmpty = not(waiting.nonZero);

  const ready = named(`${name}_ready`, and(active, input.hasFront, concat(hops.map(canSpend))));
  const isReady = named(`${name}_is_ready`, anyBit(ready));
  const pick = arbitrate(`${name}_sa1`, router.allocator.arbiter, {
    request: ready,
    advance: hasPlace,
  });
  const skipsSa1 = bypasses
    ? named(`${name}_skips_sa1`, and(wins, not(isReady), canSpend(newHop)))
    : LOW;
  const issues = named(`${name}_issues`, and(hasPlace, or(isReady, skipsSa1)));
  const nextVc = named(`${name}_next_vc`, mux(isReady, pick, putUp));
  const nextHop = named(`${name}_next_hop`, mux(isReady, choose(pick, hops), newHop));
  input.issue.drive(when(issues, nextVc));
  const lasts = concat(input.controls.map((control) => bit(control, 0)));
  active.next(and(or(active, when(wins, putUp)), not(and(input.issue, lasts))));

  const next = concat([nextVc, nextHop]);
  const first = named(
    `${name}_sa_first`,
    waiting.store('entry', next)(waiting.readPointer, waiting.nonZero),
  );
  const offered = named(`${name}_offered`, bypasses ? mux(isEmpty, next, first) : first);
  const hopOf = (entry: Signal): Signal => slice(entry, router.vcs, layout.width);
  pop.drive(and(crosses, waiting.nonZero));
  push.drive(and(issues, not(and(crosses, isEmpty))));
  input.read.drive(slice(offered, 0, router.vcs));
  input.pop.drive(when(crosses, input.read));

  // A lone ready VC needs no arbiter, so its bid does not wait for one.
  const isAlone = bypasses ? not(anyBit(withoutLowest(`${name}_rivals`, ready))) : LOW;
  const direct = when(and(isEmpty, isAlone), choose(ready, hops.map(portOf)));

  const { vc: outputVc, state } = layout.unpack(hopOf(offered));
  const keptWidth = header.kept.width;
  const payload = slice(input.data, keptWidth, input.data.width - keptWidth);
  return {
    spendsPort: named(`${name}_spends_at`, when(issues, portOf(nextHop))),
    spendsVc: layout.unpack(nextHop).vc,
    bid: named(`${name}_bid`, or(portOf(hopOf(first)), direct)),
    shortcut: named(`${name}_shortcut`, when(and(skipsSa1, isEmpty), portOf(newHop))),
    crosses,
    flit: named(
      `${name}_offered_flit`,
      concat([payload, header.restore(slice(input.data, 0, keptWidth), state)]),
    ),
    outputVc,
  };
}
