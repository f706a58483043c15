// The settings that only some allocators have, and the options behind them.
import { LIMITS } from './limits.ts';
import type { OptionReader } from './options/reader.ts';
import { type DefaultedOption, flag, integer, type Option } from './options/types.ts';
import { counted } from './text.ts';

/** Every kind has them all; those that it does not read keep their defaults. */
export interface AllocatorSettings {
  /** `islip`. */
  readonly iterations: number;
  /** `pim1` and `spaa`. */
  readonly lfsrSeed: number;
  /** `sparoflo`'s three rules. */
  readonly spa: boolean;
  readonly ro: boolean;
  readonly flo: boolean;
  /** `backlog-slip`'s periods, where 0 is never, and the age of its preferred matching. */
  readonly globalEscape: number;
  readonly localEscape: number;
  readonly lag: number;
}

/** The part of a catalog entry that gives a kind its own options. */
export interface Tunable {
  readonly options: readonly Option[];
  /** `takesPackets` is false for a request matrix, where every flit is a packet's last. */
  settings(options: OptionReader, ports: number, takesPackets: boolean): Partial<AllocatorSettings>;
}

const MAX_ESCAPE_PERIOD = 65535;

const ITERATIONS: DefaultedOption<number> = {
  name: 'iterations',
  summary: 'Rounds of grant and accept in each cycle',
  type: integer(1, LIMITS.ports),
  default: 1,
};

const LFSR_SEED: DefaultedOption<number> = {
  name: 'lfsr-seed',
  summary: "Where the allocator's random numbers start after reset",
  type: integer(0, 1023),
  default: 1,
};

const SPA: DefaultedOption<boolean> = {
  name: 'spa',
  summary: 'An input asks for several outputs at once, and retries after a conflict',
  type: flag,
  default: true,
};

const RO: DefaultedOption<boolean> = {
  name: 'ro',
  summary: "A conflict's best loser wins its output in the next cycle",
  type: flag,
  default: true,
  applies: 'to sparoflo with SPA, which causes the conflicts',
};

const FLO: DefaultedOption<boolean> = {
  name: 'flo',
  summary: 'A packet that keeps moving keeps its input and output',
  type: flag,
  default: true,
  applies: 'to sparoflo with VCs, as a request matrix has no packets',
};

const GLOBAL_ESCAPE: DefaultedOption<number> = {
  name: 'global-escape',
  summary: 'Forget the preferred matching once in this many cycles; 0 is never',
  type: integer(0, MAX_ESCAPE_PERIOD),
  default: 100,
};

const LOCAL_ESCAPE: DefaultedOption<number> = {
  name: 'local-escape',
  summary: "Forget one input's preference in all but one of this many cycles; 0 is never",
  type: integer(0, MAX_ESCAPE_PERIOD),
  default: 3,
};

const LAG: DefaultedOption<number> = {
  name: 'lag',
  summary: 'Cycles until a matching can be preferred; 2 gives a shorter clock and longer queues',
  type: integer(1, 2),
  default: 1,
};

export const DEFAULT_SETTINGS: AllocatorSettings = {
  iterations: ITERATIONS.default,
  lfsrSeed: LFSR_SEED.default,
  spa: SPA.default,
  ro: RO.default,
  flo: FLO.default,
  globalEscape: GLOBAL_ESCAPE.default,
  localEscape: LOCAL_ESCAPE.default,
  lag: LAG.default,
};

export const ITERATED: Tunable = {
  options: [ITERATIONS],
  settings(options, ports) {
    const iterations = options.read(ITERATIONS);
    if (iterations > ports) {
      const reason = `${counted(ports, 'port')} are all matched after ${ports}`;
      throw options.refuse(ITERATIONS, `is too many: ${reason}.`);
    }
    return { iterations };
  },
};

export const SEEDED: Tunable = {
  options: [LFSR_SEED],
  settings: (options) => ({ lfsrSeed: options.read(LFSR_SEED) }),
};

export const SPAROFLO_RULES: Tunable = {
  options: [SPA, RO, FLO],
  settings(options, _ports, takesPackets) {
    const spa = options.read(SPA);
    return { spa, ro: spa && options.read(RO), flo: takesPackets && options.read(FLO) };
  },
};

export const ESCAPES: Tunable = {
  options: [GLOBAL_ESCAPE, LOCAL_ESCAPE, LAG],
  settings: (options) => ({
    globalEscape: options.read(GLOBAL_ESCAPE),
    localEscape: options.read(LOCAL_ESCAPE),
    lag: options.read(LAG),
  }),
};

/** A random picker's LFSR after reset. Output j is picker j, and input i is picker `ports` + i. */
export function lfsrStart(lfsrSeed: number, picker: number): number {
  return 1 + ((40507 * (2 * LIMITS.ports * lfsrSeed + picker)) % 65535);
}
