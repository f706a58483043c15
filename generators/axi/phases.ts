import { and, not, or, register, type Signal } from '../../hdl/index.ts';

/** One phase of a one-hot state machine whose idle phase has no register. */
export interface Phase {
  readonly isOn: Signal;
  /** It is on from the cycle after `enters`, up to and including a cycle with `leaves`. */
  runs(enters: Signal, leaves: Signal): void;
}

export function phase(name: string, note: string): Phase {
  const isOn = register(name, 1, { reset: 0, note });
  return { isOn, runs: (enters, leaves) => isOn.next(or(enters, and(isOn, not(leaves)))) };
}

export function noneOf(...phases: Phase[]): Signal {
  return not(or(...phases.map(({ isOn }) => isOn)));
}
