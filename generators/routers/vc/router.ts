// The virtual-channel routers of docs/vc-routers.md: one circuit, composed as its settings say.
import { familyOf } from '../../../design/router.ts';
import { concat, delayed, LOW, or, slice, when, wire } from '../../../hdl/index.ts';
import { portOrder } from '../hop-choice.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { ALLOCATIONS } from './allocations.ts';
import { outputRegister, pathsOf, switchTo } from './crossbar.ts';
import { eject } from './ejection.ts';
import { ENTRIES, InputSide } from './entries.ts';
import { groupByInput, headOf, laneOf } from './lane.ts';
import { placeOutput } from './output.ts';

export function vcRouter(site: Site): PortOutputs[] {
  const { router, pins } = site;
  const settings = familyOf(router, 'vc');
  const { sinks } = settings;
  const allocation = ALLOCATIONS[settings.allocation];

  const heads = router.ports.flatMap((_, input) =>
    ENTRIES[settings.entry](new InputSide(site, input)).map((front, vc) =>
      headOf(router, settings, front, [input, vc]),
    ),
  );
  const outputs = pins.ports.map(({ credit }, port) => placeOutput(router, settings, port, credit));
  const valids = router.ports.map(({ name, outputVcs }) => wire(`${name}_valid`, outputVcs));
  const isBunched = settings.isUnrestricted || sinks?.kind === 'ideal-sink';
  const beats = portOrder(site, valids, { isBunched });
  const free = outputs.map((output) => output.free);
  const open = allocation.open?.(router, heads, free);
  const lanes = heads.map((head, index) =>
    laneOf(head, { router, settings, outputs, beats, free: open?.[index] ?? free }),
  );
  const floor = { router, settings, lanes, outputs };

  const paths = pathsOf(floor);
  const ejection = sinks && eject(floor, sinks, paths);
  const movesOnPath = ejection?.movesOnPath ?? lanes.map(() => LOW);
  const isBarred = groupByInput(router, movesOnPath).map((own) => or(...own));
  const { won, sent } = allocation.decide(floor, isBarred);
  for (const [index, lane] of lanes.entries()) {
    lane.won.drive(won[index]);
    lane.sent.drive(sent[index]);
    lane.usesPath.drive(or(lane.sent, movesOnPath[index]));
    lane.pop.drive(or(lane.sent, ejection?.moves[index] ?? LOW));
  }

  const pops = groupByInput(
    router,
    lanes.map(({ pop }) => pop),
  );
  return router.ports.map(({ name, outputVcs }, port) => {
    const departure =
      ejection && port === sinks.port ? ejection.departure : switchTo(floor, paths, port);
    const taken = lanes.map((lane) => when(lane.toward[port], slice(lane.won, 0, outputVcs)));
    outputs[port].won.drive(or(...taken));
    outputs[port].send.drive(departure.vc);
    outputs[port].last.drive(departure.last);
    const { valid, flit } = outputRegister(name, departure);
    valids[port].drive(valid);
    return { valid, flit, credit: delayed(`${name}_freed`, concat(pops[port]), { reset: 0 }) };
  });
}
