import { and, mux, named, not, or, register, type Signal } from '../../hdl/index.ts';

export interface Skid {
  readonly ready: Signal;
  readonly valid: Signal;
  readonly beat: Signal;
}

/** Passes a beat straight on, and catches it if it is not taken. So `ready` is a register. */
export function skidBuffer(valid: Signal, beat: Signal, taken: Signal): Skid {
  const full = register('skid_full', 1, { reset: 0, note: 'holds a beat that had to wait' });
  const held = register('skid', beat.width);
  const offered = named('offered', or(full, valid));
  held.next(beat, not(full));
  full.next(and(offered, not(taken)));
  return { ready: not(full), valid: offered, beat: named('offered_beat', mux(full, held, beat)) };
}
