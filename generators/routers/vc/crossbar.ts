// From the fronts that are sent to the pins: step 6 of docs/vc-routers.md.
import {
  and,
  anyBit,
  concat,
  delayed,
  isZero,
  LOW,
  named,
  or,
  type Signal,
  selectOneHot,
  slice,
  when,
  zeros,
} from '../../../hdl/index.ts';
import { choose } from '../../parts/one-hot.ts';
import { lastOf } from '../header.ts';
import { type Floor, groupByInput, type Lane } from './lane.ts';

/** One way into the crossbar. Its flit is arbitrary while nothing uses it. */
export interface Path {
  readonly flit: Signal;
  /** That flit when it crosses, which is a cycle later if traversal has a stage of its own. */
  readonly crossing: Signal;
  readonly outputVc: Signal;
  /** For each output, whether the flit is sent there. */
  readonly sends: readonly Signal[];
}

/** A flit that is sent to an output. */
export interface Departure {
  /** One-hot, or zero. */
  readonly vc: Signal;
  readonly last: Signal;
  /** Both as they are one cycle before they are on the pins. */
  readonly crossingVc: Signal;
  readonly crossingFlit: Signal;
}

function staged({ settings }: Floor, name: string, value: Signal, reset?: 0): Signal {
  return settings.lag === 1 ? value : delayed(name, value, { reset });
}

function pathOf(floor: Floor, name: string, lanes: readonly Lane[]): Path {
  const users = lanes.map(({ usesPath }) => usesPath);
  const through = (what: string, signalOf: (lane: Lane) => Signal): Signal => {
    const signals = lanes.map(signalOf);
    return named(`${name}_${what}`, lanes.length === 1 ? signals[0] : selectOneHot(users, signals));
  };
  const flit = through('flit', (lane) => lane.flit);
  return {
    flit,
    crossing: staged(floor, `${name}_crossing`, flit),
    outputVc: through('flit_vc', (lane) => lane.outputVc),
    sends: floor.outputs.map((_, output) =>
      or(...lanes.map(({ sent, toward }) => and(sent, toward[output]))),
    ),
  };
}

/** One for each input, or for each lane if the crossbar is unrestricted. */
export function pathsOf(floor: Floor): Path[] {
  const { router, settings, lanes } = floor;
  if (settings.isUnrestricted) return lanes.map((lane) => pathOf(floor, lane.name, [lane]));
  return groupByInput(router, lanes).map((own, input) =>
    pathOf(floor, router.ports[input].name, own),
  );
}

export function switchTo(floor: Floor, paths: readonly Path[], output: number): Departure {
  const { name, outputVcs } = floor.router.ports[output];
  const wired = paths.filter(({ sends }) => !isZero(sends[output]));
  if (wired.length === 0) {
    const vc = zeros(outputVcs);
    return { vc, last: LOW, crossingVc: vc, crossingFlit: zeros(floor.router.flit.width) };
  }
  const select = named(`${name}_select`, concat(wired.map(({ sends }) => sends[output])));
  const vcs = wired.map(({ outputVc }) => slice(outputVc, 0, outputVcs));
  const vc = named(`${name}_sent_vc`, outputVcs === 1 ? anyBit(select) : choose(select, vcs));
  const crossbar = staged(floor, `${name}_crossbar`, select, 0);
  const lasts = wired.map(({ flit }) => lastOf(flit));
  const crossings = wired.map(({ crossing }) => crossing);
  return {
    vc,
    last: choose(select, lasts),
    crossingVc: staged(floor, `${name}_crossing_vc`, vc, 0),
    crossingFlit: choose(crossbar, crossings),
  };
}

export function outputRegister(name: string, { crossingVc, crossingFlit }: Departure) {
  const valid = delayed(`${name}_leaving_vc`, crossingVc, { reset: 0 });
  return { valid, flit: when(anyBit(valid), delayed(`${name}_leaving`, crossingFlit)) };
}
