// One input's part in a staged wormhole router: what it asks for, what it holds, and what it sends.
import type { WormholeSettings } from '../../../design/wormhole/staged.ts';
import {
  and,
  anyBit,
  concat,
  delayed,
  named,
  not,
  or,
  register,
  type Signal,
  struct,
  type Wire,
  when,
  wire,
  zeros,
} from '../../../hdl/index.ts';
import { outputsOf } from '../../allocators/grid.ts';
import { holdChoice } from '../../parts/held-choice.ts';
import type { Beats } from '../../routing/selections.ts';
import { chooseHop, type HopChoice } from '../hop-choice.ts';
import type { Neighbour } from '../neighbours.ts';
import { ALLOCATION_STAGES } from './allocation-stages.ts';
import { onlyState } from './route.ts';
import { bufferedInput, type Candidate, type InputPlan } from './route-stages.ts';

/** What an input knows of the outputs. */
export interface Outlook {
  /** By output: a head may ask for it. */
  readonly free: readonly Signal[];
  readonly hasRoom: readonly Signal[];
  readonly beats: Beats;
  /** By output, if this router routes for the next. */
  readonly neighbours: ReadonlyMap<number, Neighbour> | undefined;
}

/** Each vector has a bit for each of the `exits`. */
export interface WormholeInput {
  /** The outputs that this input is wired to. */
  readonly exits: readonly number[];
  readonly asks: Signal;
  /** To be driven. */
  readonly granted: Wire;
  readonly proceeds: Signal;
  /** What it holds in the next cycle. */
  readonly willHold: Signal;
  readonly crosses: Signal;
  readonly steers: Signal;
  /** For the crossbar: the flit, and above it the next router's route if there is one. */
  readonly word: Signal;
  readonly answer: Signal;
}

function pickHop(
  { router, input, routing }: InputPlan,
  { route }: Candidate,
  { free, beats }: Outlook,
): Omit<HopChoice, 'vc'> {
  const usable = route.map(({ wanted }, output) => and(wanted, free[output]));
  if (!router.routing.adaptive) return { chosen: usable, state: onlyState(route) };
  return chooseHop({ name: routing.name, router, input, route, beats }, usable);
}

export function wormholeInput(
  plan: InputPlan & { readonly settings: WormholeSettings },
  valid: Signal,
  outlook: Outlook,
): WormholeInput {
  const { router, routing } = plan;
  const { name } = routing;
  const { traverse, path } = ALLOCATION_STAGES[plan.settings.sa];
  const exits = outputsOf(router.allocator, plan.input).places;
  const byExit = (byOutput: readonly Signal[]): Signal =>
    concat(exits.map((output) => byOutput[output]));

  const dequeue = wire(`${name}_dequeue`, 1);
  const { candidate, answer } = bufferedInput(plan, valid, dequeue);
  const exitNames = exits.map((output) => router.ports[output].name).join(', ');
  const held = register(`${name}_held`, exits.length, {
    reset: 0,
    note: `from bit 0: ${exitNames}`,
  });
  const holds = named(`${name}_holds`, anyBit(held));

  const mayMove = wire(`${name}_may_move`, 1);
  const choice = pickHop(plan, candidate, outlook);
  const asks = named(`${name}_asks`, when(and(mayMove, not(holds)), byExit(choice.chosen)));
  const proceeds = named(`${name}_proceeds`, when(mayMove, and(held, byExit(outlook.hasRoom))));
  const granted = wire(`${name}_granted`, exits.length);

  const traversal = traverse({ name, granted, proceeds, held });
  mayMove.drive(and(candidate.valid, not(traversal.isSpent)));
  dequeue.drive(traversal.dequeue);
  const ends = named(`${name}_ends`, and(traversal.releases, candidate.fields.last));
  const willHold = named(`${name}_will_hold`, when(not(ends), or(held, granted)));
  held.next(willHold);

  const leavingState = (width: number): Signal => {
    const names = { held: `${name}_held_state`, now: `${name}_state` };
    const state = holdChoice(names, holds, choice.state ?? zeros(width));
    return path === 'after-grant' ? state.held : state.now;
  };
  const { stateWidth } = router.routing;
  const { fields, route } = candidate;
  const flit = struct(router.flit.fields).pack({
    ...fields,
    ...(stateWidth > 0 && { state: leavingState(stateWidth) }),
  });
  const word = outlook.neighbours
    ? concat([flit, routing.nextRoute(fields, route, outlook.neighbours)])
    : flit;
  return {
    ...traversal,
    exits,
    asks,
    granted,
    proceeds,
    willHold,
    word: path === 'registered' ? delayed(`${name}_leaving`, word) : word,
    answer,
  };
}
