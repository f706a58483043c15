// The phases of a random run.
import { LONGEST_BURST } from '../../design/axi/signals.ts';
import { EAGER, type Habits, paced } from './habits.ts';

export interface Climate {
  /** The chance in each cycle that a manager starts a write, and that it starts a read. */
  readonly load: number;
  /** Bursts have from one to this many beats. */
  readonly longest: number;
  /** How many of its IDs a manager uses, at most. */
  readonly ids: number;
  /** Per transaction: the chance that it is for the hot spot, and for an unmapped address. */
  readonly hot: number;
  readonly unmapped: number;
  readonly managers: Habits;
  readonly memories: Habits;
}

const CALM: Climate = {
  load: 1,
  longest: 8,
  ids: Infinity,
  hot: 0,
  unmapped: 0.02,
  managers: EAGER,
  memories: EAGER,
};

export const DRAIN: Climate = { ...CALM, load: 0 };

const NOISY: Habits = { ...EAGER, noisy: true, shuffles: true, errors: 0.05 };
const COY: Habits = { ...NOISY, coy: true };
const HALTING = paced({ aw: 0.5, w: 0.5, b: 0.5, ar: 0.5, r: 0.5 }, NOISY);

export const CLIMATES: readonly Climate[] = [
  CALM,
  { ...CALM, load: 0.05, unmapped: 0.3, managers: COY, memories: COY },
  { ...CALM, longest: LONGEST_BURST, managers: NOISY, memories: paced({ w: 0.9, r: 0.9 }, NOISY) },
  // A lull, in which a domain may be reset alone.
  { ...CALM, load: 0.005, longest: 2, managers: NOISY, memories: NOISY },
  // Stalls everywhere, and one ID that goes from subordinate to subordinate.
  { ...CALM, longest: 16, ids: 1, unmapped: 0.15, managers: HALTING, memories: HALTING },
  // Data before its address, at both ends.
  { ...CALM, longest: 3, managers: paced({ aw: 0.1 }, COY), memories: paced({ aw: 0.15 }, NOISY) },
  // Late data, for memories that wait for it.
  { ...CALM, ids: 2, managers: paced({ w: 0.3 }), memories: { ...HALTING, waitsForBoth: true } },
  // Memories that sit on their answers, so that transactions pile up and overtake.
  { ...CALM, longest: 2, hot: 0.9, unmapped: 0, memories: paced({ b: 0.05, r: 0.1 }, NOISY) },
  // Managers that leave their answers to fill the networks.
  { ...CALM, longest: 2, hot: 0.8, managers: paced({ b: 0.03, r: 0.1 }, COY), memories: NOISY },
  // Single beats, back to back.
  { ...CALM, longest: 1, hot: 0.5, memories: NOISY },
];
