import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ARBITERS } from '../../design/catalog/arbiters.ts';
import { BLOCK_NAMES, type Design } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import type { OptionReader } from '../../design/options/reader.ts';
import { type DefaultedOption, integer, type Option, path } from '../../design/options/types.ts';
import type { Verdict } from '../../flows/prove/prove.ts';
import { type DesignCommand, JSON_OUTPUT, type Report } from '../command.ts';
import { note, table } from '../terminal.ts';
import { readUserRtl, USER_RTL_OPTIONS } from '../user-rtl-options.ts';

const TIMEOUT: DefaultedOption<number> = {
  name: 'timeout',
  summary: 'Seconds for each property, after which it is unknown',
  type: integer(1, 1_000_000),
  default: 300,
};

const BOUND: Option<number> = {
  name: 'bound',
  summary: 'Search only this many cycles after reset; what holds is then bounded, not proved',
  type: integer(1, 1_000_000),
};

const VCD: Option<string> = {
  name: 'vcd',
  summary: "Where to write the shortest failure's waveforms (default a temporary file)",
  type: path,
};

const PATTERNS: Option<string> = {
  name: 'patterns',
  summary: 'Also write test patterns, drawn from the property sets, to this CSV file',
  type: path,
  applies: 'to an arbiter of a round-robin kind',
};

/** The file grows with the cube of this. */
const MAX_PATTERN_INPUTS = 128;

async function write(file: string, contents: string): Promise<void> {
  const { writeWhole } = await import('../../flows/write-file.ts');
  writeWhole(file, contents);
}

function preparePatterns(design: Design, options: OptionReader): (() => Promise<void>) | undefined {
  if (design.block !== 'arbiter' || !ARBITERS[design.arbiter.kind].isRoundRobin) return undefined;
  const file = options.read(PATTERNS);
  if (file === undefined) return undefined;
  if (design.inputs > MAX_PATTERN_INPUTS) {
    throw options.refuse(PATTERNS, `takes an arbiter of at most ${MAX_PATTERN_INPUTS} inputs.`);
  }
  return async () => {
    const { testPatterns } = await import('../../flows/prove/patterns.ts');
    const { stringify } = await import('csv-stringify/sync');
    await write(file, stringify(testPatterns(design.inputs), { header: true }));
  };
}

/** The most bits that a table shows of one pin. The waveforms and the JSON have all. */
const WIDEST_PIN_SHOWN = 64;

function traceTable({ name, trace = [] }: Verdict): string {
  const pins = Object.keys(trace[0]).filter((pin) => trace[0][pin].length <= WIDEST_PIN_SHOWN);
  const rows = trace.map((values, cycle) => [cycle, ...pins.map((pin) => values[pin])]);
  const heading = `${name} fails in cycle ${trace.length - 1} after reset:`;
  return `\n${heading}\n${table([['cycle', ...pins], ...rows], '  ')}`;
}

async function report(verdicts: readonly Verdict[], vcdFile: string | undefined): Promise<Report> {
  const properties = verdicts.map(({ vcd: _, ...verdict }) => verdict);
  const text = table(verdicts.map(({ name, status, claim }) => [name, status, claim]));
  const failed = verdicts.some(({ status }) => status === 'failed' || status === 'unknown');
  if (verdicts.some(({ status }) => status === 'unknown')) {
    note('Some properties ran out of time. Raise --timeout, shrink the design, or try --bound.');
  }

  const length = ({ trace }: Verdict): number => trace?.length ?? Number.MAX_SAFE_INTEGER;
  const [shortest] = verdicts.toSorted((a, b) => length(a) - length(b));
  if (shortest.vcd === undefined) return { json: { properties }, text, failed };
  const vcd = vcdFile ?? join(mkdtempSync(join(tmpdir(), 'nocgen-')), 'failure.vcd');
  await write(vcd, shortest.vcd);
  return {
    json: { properties, vcd },
    text: `${text}${traceTable(shortest)}Waveforms: ${vcd}\n`,
    failed,
  };
}

export const prove: DesignCommand = {
  name: 'prove',
  summary: "Prove a block's properties for all inputs and all time",
  examples: {
    'prove arbiter --inputs 16': 'Exact round-robin order, and a bounded wait',
    'prove router --ports 3': 'Credit links and buffers',
    'prove arbiter --rtl mine.v --top mine --port-map req=request': 'Your own arbiter',
  },
  options: [...USER_RTL_OPTIONS, TIMEOUT, BOUND, VCD, PATTERNS, JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  prepare(design, options) {
    const settings = {
      rtl: readUserRtl(design, options),
      seconds: options.read(TIMEOUT),
      bound: options.read(BOUND),
      onStart: process.stderr.isTTY ? (name: string) => note(`Proving ${name}...`) : undefined,
    };
    if (design.block === 'routing' && !settings.rtl) {
      throw new InputError(
        'prove routing needs --rtl FILE --top NAME, to compare with the generated logic. For ' +
          'deadlock and reachability, use nocgen check.',
      );
    }
    const vcdFile = options.read(VCD);
    const writePatterns = preparePatterns(design, options);
    return async () => {
      const flow = await import('../../flows/prove/prove.ts');
      const verdicts = await flow.prove(design, settings);
      await writePatterns?.();
      return report(verdicts, vcdFile);
    };
  },
};
