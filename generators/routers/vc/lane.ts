// One input VC: what its head may choose, and the output VC that its packet then holds.
import { indices } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import type { VcSettings } from '../../../design/vc/composed.ts';
import {
  and,
  anyBit,
  isZero,
  LOW,
  named,
  not,
  or,
  type Register,
  register,
  resize,
  type Signal,
  selectOneHot,
  struct,
  type Wire,
  when,
  wire,
  zeros,
} from '../../../hdl/index.ts';
import { type HeldChoice, holdChoice } from '../../parts/held-choice.ts';
import type { Beats } from '../../routing/selections.ts';
import { choosePort, stateVia } from '../hop-choice.ts';
import { allowedBy } from '../input-vc.ts';
import type { Front } from './entries.ts';
import type { Output } from './output.ts';

/** An input VC before its head has chosen. Lists of them run through the VCs of each input in turn. */
export interface Head extends Front {
  readonly input: number;
  /** For each output, a mask of the VCs that its packets can ever take. A sink's port has none. */
  readonly reach: readonly number[];
  readonly holds: Register;
  readonly waiting: Signal;
  /** For each output, the VCs that the waiting head may use. */
  readonly wants: readonly Signal[];
  /** The front is bound for a sink. */
  readonly ejects: Signal;
}

export interface Lane extends Head {
  /** For each output, whether the head's choices are there. */
  readonly chosen: readonly Signal[];
  readonly choices: Signal;
  /** For each output, whether the packet holds it or the head would go there. */
  readonly toward: readonly Signal[];
  /** To be driven: the VC that the head wins, one-hot or zero. */
  readonly won: Wire;
  /** The VC that it holds or wins. */
  readonly outputVc: Signal;
  /** The VCs with a credit at the output that it is bound for. */
  readonly credited: Signal;
  /** It has a flit, and holds a VC with a credit. */
  readonly isReady: Signal;
  /** To be driven: the front is sent to its output. */
  readonly sent: Wire;
  /** To be driven: it takes its input's way into the crossbar, for an output or for a sink. */
  readonly usesPath: Wire;
  readonly willHold: Signal;
  /** The front as it would leave. */
  readonly flit: Signal;
}

/** What allocation works on. */
export interface Floor {
  readonly router: RouterSpec;
  readonly settings: VcSettings;
  readonly lanes: readonly Lane[];
  readonly outputs: readonly Output[];
}

/** What it decides, by lane: the VC that a head wins, and whether the front is sent. */
export interface Verdict {
  readonly won: readonly Signal[];
  readonly sent: readonly Signal[];
}

export function headOf(
  router: RouterSpec,
  { sinks }: VcSettings,
  front: Front,
  [input, vc]: readonly [number, number],
): Head {
  const { name, valid, route } = front;
  const turns = indices(router.ports.length).map((port) => router.routing.turns(input, vc, port));
  const reach = turns.map((vcs, output) => (output === sinks?.port ? 0 : vcs));
  const holds = register(`${name}_holds`, 1, { reset: 0, note: 'an output VC' });
  const waiting = named(
    `${name}_waiting`,
    and(valid, front.isRouted, not(holds)),
    `${name}: where its front flit is going, and on which VC.`,
  );
  const wants = allowedBy(route, router, input, vc).map((allowed, output) =>
    named(
      `${name}_wants_${router.ports[output].name}`,
      when(reach[output] === 0 ? LOW : and(waiting, route[output].wanted), allowed),
    ),
  );
  const mayEject = sinks && turns[sinks.port] !== 0;
  const ejects = mayEject ? named(`${name}_ejects`, and(valid, route[sinks.port].wanted)) : LOW;
  return { ...front, input, reach, holds, waiting, wants, ejects };
}

/** The mask, out of one for each output, of the output that the lane is bound for. */
export function maskToward(
  toward: readonly Signal[],
  masks: readonly Signal[],
  vcs: number,
): Signal {
  return selectOneHot(
    toward,
    masks.map((mask) => resize(mask, vcs)),
  );
}

export interface Outlook extends Omit<Floor, 'lanes'> {
  /** For each output, the VCs that are free to this head. */
  readonly free: readonly Signal[];
  readonly beats: Beats;
}

export function laneOf(head: Head, { router, settings, outputs, free, beats }: Outlook): Lane {
  const { name, input, route, holds, fields } = head;
  const keep = (what: string, choice: Signal): HeldChoice => {
    if (isZero(choice)) return { held: choice, now: choice };
    return holdChoice({ held: `${name}_held_${what}`, now: `${name}_${what}` }, holds, choice);
  };

  const usable = head.wants.map((wanted, output) => and(wanted, free[output]));
  const { chosen, offered } = choosePort({ name, router, input, route, beats }, usable);
  const headPort = router.routing.adaptive ? chosen : head.wants.map(anyBit);
  const toward = router.ports.map(
    (port, output) => keep(`toward_${port.name}`, headPort[output]).now,
  );

  const won = wire(`${name}_won`, router.vcs);
  const outputVc = keep('output_vc', won);
  const credits = outputs.map(({ hasCredit }) => hasCredit);
  const credited = named(`${name}_credited`, maskToward(toward, credits, router.vcs));
  const isReady = named(
    `${name}_ready`,
    and(head.valid, holds, anyBit(and(outputVc.held, credited))),
  );

  const sent = wire(`${name}_sent`, 1);
  const willHold = named(
    `${name}_will_hold`,
    and(or(holds, anyBit(won)), not(and(sent, fields.last))),
  );
  holds.next(willHold);

  const hopState = stateVia(route, headPort, won);
  const sinkState = settings.sinks && route[settings.sinks.port].vcs[0].state;
  const state =
    hopState &&
    or(keep('state', hopState).now, when(head.ejects, sinkState ?? zeros(hopState.width)));
  const flit = struct(router.flit.fields).pack({ ...fields, ...(state && { state }) });
  return {
    ...head,
    chosen,
    choices: offered,
    toward,
    won,
    outputVc: outputVc.now,
    credited,
    isReady,
    sent,
    usesPath: wire(`${name}_uses_path`, 1),
    willHold,
    flit,
  };
}

/** Whether a head that takes this VC, one-hot or zero, can use it at once. */
export function winsWithCredit({ credited }: Lane, vc: Signal): Signal {
  return anyBit(and(vc, credited));
}

/** A list by lane as one list for each input. */
export function groupByInput<T>({ vcs, ports }: RouterSpec, byLane: readonly T[]): T[][] {
  return ports.map((_, input) => byLane.slice(input * vcs, (input + 1) * vcs));
}
