import type { Block, Design } from '../design/design.ts';
import type { Given, OptionReader } from '../design/options/reader.ts';
import { type DefaultedOption, flag, type Option, path } from '../design/options/types.ts';

/** What a command gives back. The command line prints one form of it and sets the exit status. */
export interface Report {
  /** For `--json`. */
  readonly json?: unknown;
  /** For people. */
  readonly text: string;
  /** The design failed a check: exit status 1. */
  readonly failed?: boolean;
}

/** The slow part of a command, run only once all of its input is known to be good. */
export type Job = () => Report | Promise<Report>;

interface CommandBase {
  readonly name: string;
  readonly summary: string;
  /** Arguments for `--help` to show, with what they do. */
  readonly examples: Readonly<Record<string, string>>;
  /** Beyond the block's own, and `--config`. */
  readonly options: readonly Option[];
}

/**
 * A command on a design. Its file is loaded for every run of `nocgen`, so the job imports
 * anything heavy with `await import()`.
 */
export interface DesignCommand<B extends Block = Block> extends CommandBase {
  readonly blocks: readonly B[];
  /** The block when the user names none. */
  readonly defaultBlock?: B;
  /** It only reports on a network, so it takes one that fails the deadlock check. */
  readonly takesUnsafeDesigns?: boolean;
  /** Reads the command's options. Any that it leaves unread are refused as having no effect. */
  prepare(design: Design<B>, options: OptionReader): Job;
}

/** A command on many networks: its design options take lists of values. */
export interface SpaceCommand extends Omit<DesignCommand<'network'>, 'prepare'> {
  /** The options that take lists. */
  readonly varies: readonly Option[];
  /** `given` is all that the user set, as typed. `options` has those that do not vary. */
  prepare(given: ReadonlyMap<string, Given>, options: OptionReader): Job;
}

/** A command that needs no design. */
export interface PlainCommand extends CommandBase {
  /** The words after the command, in order. One that takes several values gets all the rest. */
  readonly arguments: readonly Option[];
  prepare(options: OptionReader): Job;
}

export type Command = DesignCommand | SpaceCommand | PlainCommand;

export const JSON_OUTPUT: DefaultedOption<boolean> = {
  name: 'json',
  summary: 'Print one JSON value in place of the report',
  type: flag,
  default: false,
};

export const CONFIG: Option<string> = {
  name: 'config',
  summary: "A YAML or JSON file with the flags' names as keys; flags beat it",
  type: path,
};
