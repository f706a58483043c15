import { type Design, readDesign } from '../design/design.ts';
import { type Given, OptionReader } from '../design/options/reader.ts';
import { givenValues, readerFor } from '../design/options/sources.ts';
import { type Invocation, parseArguments } from './arguments.ts';
import { CONFIG, type DesignCommand, type Job, JSON_OUTPUT } from './command.ts';
import { note } from './terminal.ts';

export interface Outcome {
  readonly output: string;
  readonly failed: boolean;
}

async function readerOf({ block, options, flags }: Invocation): Promise<OptionReader> {
  if (!block) return new OptionReader(options, givenValues(flags));
  const known = [...options, CONFIG];
  const file = new OptionReader(known, givenValues(flags)).read(CONFIG);
  let stored = new Map<string, Given>();
  if (file !== undefined) {
    const { loadConfig } = await import('../design/options/load-config.ts');
    stored = loadConfig(file, options);
  }
  return readerFor(options, stored, givenValues({ ...flags, [CONFIG.name]: undefined }));
}

/** A network must pass the deadlock check before a command builds or runs it. */
function designJob(command: DesignCommand, design: Design, options: OptionReader): Job {
  const job = command.prepare(design, options);
  if (design.block !== 'network' || command.takesUnsafeDesigns) return job;
  return async () => {
    const { requireSafe } = await import('../analysis/deadlock/gate.ts');
    for (const warning of requireSafe(design)) note(`warning: ${warning}`);
    return job();
  };
}

/** Runs one command. Its output is held back until it ends, so that an error leaves none. */
export async function run(words: readonly string[]): Promise<Outcome> {
  const invocation = await parseArguments(words);
  if (typeof invocation === 'string') return { output: `${invocation}\n`, failed: false };

  const { command, block } = invocation;
  const options = await readerOf(invocation);
  const job =
    'blocks' in command
      ? designJob(command, readDesign(block ?? command.blocks[0], options), options)
      : command.prepare(options);
  const asJson = options.read(JSON_OUTPUT);
  options.refuseUnread();

  const report = await job();
  const output = asJson ? `${JSON.stringify(report.json, null, 2)}\n` : report.text;
  return { output, failed: report.failed ?? false };
}
