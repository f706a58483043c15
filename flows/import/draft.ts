import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { requireSafe } from '../../analysis/deadlock/gate.ts';
import { type Design, designOptions, readDesign } from '../../design/design.ts';
import { CheckError, InputError } from '../../design/errors.ts';
import { FLOWS, type FlowRow } from '../../design/flow-table.ts';
import { type Config, OptionReader } from '../../design/options/reader.ts';
import { givenValues } from '../../design/options/sources.ts';
import type { Setting } from '../../design/options/types.ts';
import { readExperiment } from '../../model/experiment.ts';
import { EXPERIMENT_OPTIONS } from '../../model/traffic/options.ts';

/** A file that the configuration refers to. */
export interface SideFile {
  /** The option whose value is its path. */
  readonly option: string;
  /** What ends its name, such as `flows.csv`. */
  readonly suffix: string;
  readonly contents: string;
}

/** Flows or packets. More would pass the size that a table may have. */
export const MOST_ROWS = 2_000_000;

/** Without the noise that arithmetic leaves in the last digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

export function numberTable(heading: string, rows: readonly (readonly number[])[]): string {
  return `${[heading, ...rows.map((row) => row.join(','))].join('\n')}\n`;
}

const IN_OUR_TERMS =
  "That is in nocgen's terms. To change the set-up, put the other simulator's key=value after the file.";

const KNOWN = [...designOptions('network'), ...EXPERIMENT_OPTIONS];

/** The result of an import while it grows. Nothing of it is in the user's folders yet. */
export class Draft {
  readonly #scratch: string;
  readonly #settings = new Map<string, Setting>();
  readonly #files = new Map<string, SideFile>();

  constructor(scratch: string) {
    this.#scratch = scratch;
  }

  set(settings: Config): void {
    for (const [name, setting] of Object.entries(settings)) this.#settings.set(name, setting);
  }

  attach(file: SideFile): void {
    const path = join(this.#scratch, file.suffix);
    writeFileSync(path, file.contents);
    this.#files.set(file.option, file);
    this.#settings.set(file.option, path);
  }

  attachFlows(flows: readonly FlowRow[]): void {
    const rows = flows.map(({ source, destination, rate }) => [source, destination, rounded(rate)]);
    const contents = numberTable('source,destination,rate', rows);
    this.attach({ option: FLOWS.name, suffix: 'flows.csv', contents });
  }

  remove(option: string): void {
    this.#files.delete(option);
    this.#settings.delete(option);
  }

  /** With the scratch folder's paths for the side files. */
  get config(): Config {
    return Object.fromEntries(this.#settings);
  }

  get files(): SideFile[] {
    return [...this.#files.values()];
  }

  /** The network so far. */
  design(): Design<'network'> {
    try {
      return readDesign('network', this.#reader());
    } catch (cause) {
      throw this.#explained(cause);
    }
  }

  /** Reads it all as `sim` would, so that no import writes what `sim` refuses. */
  async check(): Promise<void> {
    try {
      const options = this.#reader();
      const design = readDesign('network', options);
      await readExperiment(options, design.topology)();
      options.refuseUnread();
      requireSafe(design);
    } catch (cause) {
      throw this.#explained(cause);
    }
  }

  #reader(): OptionReader {
    return new OptionReader(KNOWN, givenValues(this.config));
  }

  #explained(cause: unknown): unknown {
    if (!(cause instanceof InputError || cause instanceof CheckError)) return cause;
    const problem = cause.message.replaceAll(join(this.#scratch, '/'), '');
    cause.message = `the imported set-up is refused: ${problem}\n${IN_OUR_TERMS}`;
    return cause;
  }
}
