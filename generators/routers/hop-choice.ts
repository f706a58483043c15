// Which of its hops a head takes: the lowest rank that is free, then the selection's port.
import { hasBit, indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { RANKS } from '../../design/routing/routing.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  equal,
  LOW,
  named,
  not,
  or,
  resize,
  type Signal,
  selectOneHot,
  when,
  zeros,
} from '../../hdl/index.ts';
import { lowestSet } from '../parts/one-hot.ts';
import type { Offer } from '../routing/compile.ts';
import { type Beats, selection, type Traffic } from '../routing/selections.ts';
import type { Site } from './site.ts';

export interface Chooser {
  /** The start of the names of its logic. */
  readonly name: string;
  readonly router: RouterSpec;
  /** The port that the head is at, or those that it may have come by. */
  readonly input: number | readonly number[];
  /** For each output, what routing offered the head there. */
  readonly route: readonly Offer[];
  readonly beats: Beats;
}

export interface HopChoice {
  /** One signal for each output. At most one is high. */
  readonly chosen: readonly Signal[];
  /** One-hot. */
  readonly vc: Signal;
  /** Absent if the offers have none. */
  readonly state: Signal | undefined;
}

/** The selection's order of the ports, given the VC on which each of them sends. */
export function portOrder(
  { router, pins }: Site,
  sent: readonly Signal[],
  { isBunched }: Pick<Traffic, 'isBunched'> = {},
): Beats {
  const traffic = sent.map((valid, port) => ({
    valid,
    credit: pins.ports[port].credit,
    isBunched,
  }));
  return selection(router, traffic);
}

/** For each output, a mask of the ports that some head at this input is offered along with it. */
function rivalsAt({ routing, ports }: RouterSpec, input: Chooser['input']): number[] {
  const decisions = [input].flat().flatMap((port) => [...routing.cases(port).keys()]);
  const offered = [...new Set(decisions.map((decision) => decision.ports))];
  return ports.map((_, output) => {
    const including = offered.filter((mask) => hasBit(mask, output));
    return including.reduce((all, mask) => all | mask, 0) & ~(1 << output);
  });
}

/** Of the free VCs of each output, those of the lowest rank that has any. */
function bestRank({ name, router, route }: Chooser, free: readonly Signal[]): Signal[] {
  let best: Signal[] = free.map(({ width }) => zeros(width));
  let found = LOW;
  for (const rank of indices(RANKS)) {
    const tier = free.map((vcs, output) => {
      const hasRank = route[output].vcs.map((channel) => equal(channel.rank, rank));
      return named(`${name}_${router.ports[output].name}_rank${rank}`, and(vcs, concat(hasRank)));
    });
    best = best.map((vcs, output) => or(vcs, when(not(found), tier[output])));
    found = named(`${name}_has_rank${rank}`, or(found, ...tier.map(anyBit)));
  }
  return best;
}

/** One of the usable outputs: the one that beats every other. */
function select({ name, router, input, beats }: Chooser, usable: readonly Signal[]): Signal[] {
  const offeredWith = rivalsAt(router, input);
  return usable.map((isUsable, output) => {
    const rivals = indices(usable.length).filter((port) => hasBit(offeredWith[output], port));
    const wins = rivals.map((rival) => or(not(usable[rival]), beats(output, rival)));
    return named(`${name}_picks_${router.ports[output].name}`, and(isUsable, ...wins));
  });
}

/** The port that a head picks, and its free VCs there. `free` is as for `chooseHop`. */
export function choosePort(
  chooser: Chooser,
  free: readonly Signal[],
): { chosen: Signal[]; offered: Signal } {
  const best = bestRank(chooser, free);
  const chosen = select(chooser, best.map(anyBit));
  const offered = selectOneHot(
    chosen,
    best.map((vcs) => resize(vcs, chooser.router.vcs)),
  );
  return { chosen, offered: named(`${chooser.name}_offered`, offered) };
}

/** The state of the hop by that port and that one-hot VC, if the offers have one. */
export function stateVia(
  route: readonly Offer[],
  chosen: readonly Signal[],
  vc: Signal,
): Signal | undefined {
  const states = route.flatMap(({ vcs }, output) =>
    vcs.flatMap(({ state }, index) =>
      state ? [when(and(chosen[output], bit(vc, index)), state)] : [],
    ),
  );
  return states.length > 0 ? or(...states) : undefined;
}

/** `free` holds, for each output, the VCs that the head wants and could take now. */
export function chooseHop(chooser: Chooser, free: readonly Signal[]): HopChoice {
  const { chosen, offered } = choosePort(chooser, free);
  const vc = lowestSet(offered);
  return { chosen, vc, state: stateVia(chooser.route, chosen, vc) };
}
