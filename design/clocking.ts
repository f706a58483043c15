// Clocks and resets: their options, their ports and what is promised of them.
import type { OptionReader } from './options/reader.ts';
import { type DefaultedOption, flag } from './options/types.ts';
import { listed } from './text.ts';

export interface ResetStyle {
  readonly asynchronous: boolean;
  readonly activeLow: boolean;
}

export interface ClockDomain {
  /** Empty for the main domain. */
  readonly name: string;
  /** The names of its two ports. */
  readonly clock: string;
  readonly reset: string;
}

/** As much of a design as decides its clock and reset ports. */
export interface Clocked {
  readonly reset: ResetStyle;
  readonly domains?: readonly string[];
}

export const CROSSING = {
  /** Covers a slot's round trip of six cycles, and a cycle lost in each of its synchronizers. */
  depth: 8,
  /** Cycles of the slowest clock in which the main reset goes out to a domain and comes back. */
  resetCycles: 8,
} as const;

const ASYNC_RESET: DefaultedOption<boolean> = {
  name: 'async-reset',
  summary: 'Resets act at once, without a clock edge; release each in step with its clock',
  type: flag,
  default: false,
};

const ACTIVE_LOW_RESET: DefaultedOption<boolean> = {
  name: 'active-low-reset',
  summary: 'Resets are active low, and rst is called rst_n',
  type: flag,
  default: false,
};

export const RESET_OPTIONS = [ASYNC_RESET, ACTIVE_LOW_RESET];

export function readResetStyle(options: OptionReader): ResetStyle {
  return { asynchronous: options.read(ASYNC_RESET), activeLow: options.read(ACTIVE_LOW_RESET) };
}

/** The main domain, and then each other. */
export function clockDomainsOf({ reset, domains = [] }: Clocked): ClockDomain[] {
  return ['', ...domains].map((name) => {
    const prefix = name === '' ? '' : `${name}_`;
    return { name, clock: `${prefix}clk`, reset: `${prefix}rst${reset.activeLow ? '_n' : ''}` };
  });
}

const MAX_DOMAIN_LENGTH = 32;

/** Why a domain cannot have this name beside the `others`, as a clause; nothing if it can. */
export function domainNameProblem(name: string, others: readonly string[]): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name) || name.length > MAX_DOMAIN_LENGTH) {
    return `it is no Verilog name; use a letter, then up to ${MAX_DOMAIN_LENGTH - 1} letters, digits or _`;
  }
  if (/^(clk|rst|rst_n)$/i.test(name)) {
    return 'a port has that name; whatever is given no domain is on clk';
  }
  const twin = others.find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
  return twin && `it differs from ${twin} only in letter case, which some tools ignore`;
}

/** What the banner says of clocks and resets. */
export function clockingGuarantees(design: Clocked): string[] {
  const { asynchronous, activeLow } = design.reset;
  const [main, ...others] = clockDomainsOf(design);
  const style = `${asynchronous ? 'asynchronous' : 'synchronous'} and active ${activeLow ? 'low' : 'high'}`;
  const release = 'in step with its clock';
  if (others.length === 0) {
    const duty = asynchronous ? `must be released ${release}` : 'one cycle of it is enough';
    return [`One clock, clk. Reset, ${main.reset}, is ${style}, and ${duty}.`];
  }
  const clocks = [main, ...others].map(({ clock }) => clock);
  const duty = `, and must be released ${release}; assert it so too while another domain runs`;
  return [
    `The clocks ${listed(clocks, 'and')} may be unrelated. Each has a reset, which is ${style}` +
      `${asynchronous ? duty : ''}.`,
    `Hold ${main.reset} for ${CROSSING.resetCycles} cycles of the slowest clock, with every clock ` +
      'running. Resets may be released in any order.',
  ];
}
