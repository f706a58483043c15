// "The bypass" in docs/vc-routers.md. Where no flit is ever early, all of this folds away.
import { and, named, not, or, type Signal, when } from '../../../hdl/index.ts';
import { lowestSet, unopposed } from '../../parts/one-hot.ts';
import { type Floor, groupByInput, type Verdict, winsWithCredit } from './lane.ts';

/** Adds the flits that bypass to what the allocators decided. `asking` lanes bid to one of those. */
export function withBypass(floor: Floor, asking: readonly Signal[], allocated: Verdict): Verdict {
  const { router, lanes } = floor;
  const vcs = lanes.map(({ choices }) => lowestSet(choices));
  const aims = lanes.map((lane, index) =>
    named(
      `${lane.name}_aims`,
      and(lane.isEarly, or(lane.isReady, winsWithCredit(lane, vcs[index]))),
    ),
  );

  // By output and input. An input has one candidate at most, so only inputs can clash.
  const clear = router.ports.map(({ name }, output) => {
    const bound = (flags: readonly Signal[]): Signal[] =>
      lanes.map(({ toward }, index) => and(flags[index], toward[output]));
    const isAsked = named(`${name}_asked`, or(...bound(asking)));
    const aiming = groupByInput(router, bound(aims)).map((own, input) =>
      named(`${router.ports[input].name}_aims_${name}`, or(...own)),
    );
    return unopposed(aiming).map((isAlone) => and(isAlone, not(isAsked)));
  });

  const bypasses = lanes.map(({ name, input, isEarly }) =>
    named(`${name}_bypasses`, and(isEarly, or(...clear.map((inputs) => inputs[input])))),
  );
  return {
    won: bypasses.map((goes, index) => or(allocated.won[index], when(goes, vcs[index]))),
    sent: bypasses.map((goes, index) => or(allocated.sent[index], goes)),
  };
}
