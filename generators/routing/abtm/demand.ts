// Arm-wrestling and tug-war: a bead moves to where more packets ask for its turns.
import { indexWidth } from '../../../design/numbers.ts';
import { type BeadPolicy, DEMAND_WIDTH } from '../../../design/routing/control.ts';
import {
  add,
  and,
  bit,
  defineModule,
  delayed,
  equal,
  lessThan,
  type Module,
  named,
  not,
  or,
  register,
  repeat,
  resize,
  type Signal,
  shiftDown,
  when,
} from '../../../hdl/index.ts';
import { ENDS, type End, MOVE, OTHER_END, PULL_WIDTH } from './wiring.ts';

export type DemandPolicy = Exclude<BeadPolicy, { kind: 'commanded' }>;

/** High in the last cycle of each period. */
export function periodEnds({ period }: DemandPolicy): Signal {
  const phase = register('bead_phase', indexWidth(period), { reset: 0 });
  const ends = named('bead_period_ends', equal(phase, period - 1));
  phase.next(when(not(ends), add(phase, 1)));
  return ends;
}

function demandCounter(name: string, events: readonly Signal[], clear: Signal): Signal {
  const count = register(name, DEMAND_WIDTH, { reset: 0, note: 'packets in this period' });
  const wider = (signal: Signal): Signal => resize(signal, DEMAND_WIDTH + 1);
  const sum = named(
    `${name}_sum`,
    events.reduce((total, event) => add(total, wider(event)), wider(count)),
  );
  const saturated = or(resize(sum, DEMAND_WIDTH), repeat(bit(sum, DEMAND_WIDTH), DEMAND_WIDTH));
  count.next(when(not(clear), saturated));
  return count;
}

type Pull = (name: string, demand: Signal, behind: Signal) => Signal;

const PULLS: Record<DemandPolicy['kind'], Pull> = {
  'arm-wrestling': (_name, demand) => demand,
  'tug-war': (name, demand, behind) =>
    delayed(name, add(resize(demand, behind.width), shiftDown(behind)), { reset: 0 }),
};

export function demandModule({ kind, threshold }: DemandPolicy): Module {
  const description = `Counts the demand for a bead's two turns, and decides by ${kind} where it should go.`;
  return defineModule('bead_demand', description, (io) => {
    const decide = io.input('decide', 1, 'the period ends');
    const sideOf = (end: End): { demand: Signal; pull: Signal } => {
      const events = [io.input(`${end}_taken`, 1), io.input(`${end}_complaint`, 1)];
      const demand = demandCounter(`${end}_demand`, events, decide);
      const pull = io.input(`${end}_pull_in`, PULL_WIDTH[kind]);
      io.output(`${end}_pull`, PULLS[kind](`${end}_pull`, demand, pull));
      return { demand, pull };
    };
    const sides = { low: sideOf('low'), high: sideOf('high') };

    const wide = (signal: Signal): Signal => resize(signal, PULL_WIDTH[kind] + 2);
    for (const end of ENDS) {
      const { pull, demand } = sides[end];
      const resistance = named(
        `resists_${MOVE[end]}`,
        add(add(wide(pull), wide(demand)), threshold),
      );
      io.output(MOVE[end], and(decide, lessThan(resistance, wide(sides[OTHER_END[end]].pull))));
    }
  });
}
