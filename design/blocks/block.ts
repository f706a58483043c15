import type { ResetStyle } from '../clocking.ts';
import type { Config, OptionReader } from '../options/reader.ts';
import type { Option } from '../options/types.ts';

/** What a block's options resolve to. */
export interface Described {
  /** One line: "5-port router with 2 VCs of 4 flits". */
  readonly title: string;
  /** What a user may rely on, one sentence each, for the banner and `describe`. */
  readonly guarantees: readonly string[];
  /** What a user may not expect, for standard error. */
  readonly notes?: readonly string[];
  /** The names of its clock domains beside the main one, in the order of their ports. */
  readonly domains?: readonly string[];
}

/** What every design has, whichever block it is. */
export interface Identity {
  /** The top module. */
  readonly name: string;
  readonly reset: ResetStyle;
  /** Every option that shaped the design, with its value. */
  readonly config: Config;
  /** The shortest arguments that give this design again, starting with its block. */
  readonly args: readonly string[];
}

export interface BlockDefinition<Resolved extends Described> {
  readonly summary: string;
  /** Flags for `--help` to show, with what they give. */
  readonly examples: Readonly<Record<string, string>>;
  readonly options: readonly Option[];
  /** False if it lacks the options that make a preset what it is. */
  readonly takesPresets?: boolean;
  resolve(options: OptionReader): Resolved;
}
