import { type Design, networkOf, readDesign } from '../design/design.ts';
import { type Given, OptionReader } from '../design/options/reader.ts';
import { givenValues, readerFor } from '../design/options/sources.ts';
import { type Invocation, parseArguments } from './arguments.ts';
import { CONFIG, type Command, type DesignCommand, type Job, JSON_OUTPUT } from './command.ts';
import { note } from './terminal.ts';

export interface Outcome {
  readonly output: string;
  readonly failed: boolean;
}

type Values = ReadonlyMap<string, Given>;

/** Leaves out the lists of a command on many designs, which it checks itself. */
function withoutLists(command: Command, given: Values): Values {
  const lists = 'varies' in command ? command.varies.map(({ name }) => name) : [];
  return new Map([...given].filter(([name]) => !lists.includes(name)));
}

/** A network must pass the deadlock check before a command builds or runs it. */
function designJob(command: DesignCommand, design: Design, options: OptionReader): Job {
  const job = command.prepare(design, options);
  const network = networkOf(design);
  if (!network || command.takesUnsafeDesigns) return job;
  return async () => {
    const { requireSafe } = await import('../analysis/deadlock/gate.ts');
    for (const warning of requireSafe(network)) note(`warning: ${warning}`);
    return job();
  };
}

/** The command's job, and the reader that it has taken its options from. */
function prepare(invocation: Invocation, given: Values): [Job, OptionReader] {
  const { command, block, options: known } = invocation;
  if (!('blocks' in command)) {
    const options = new OptionReader(known, given);
    return [command.prepare(options), options];
  }
  if ('varies' in command) {
    const options = new OptionReader(known, withoutLists(command, given));
    return [command.prepare(given, options), options];
  }
  const options = readerFor(known, given);
  return [designJob(command, readDesign(block ?? command.blocks[0], options), options), options];
}

async function outcomeOf(invocation: Invocation, given: Values): Promise<Outcome> {
  const [job, options] = prepare(invocation, given);
  const asJson = options.read(JSON_OUTPUT);
  options.refuseUnread();

  const report = await job();
  const output = asJson ? `${JSON.stringify(report.json, null, 2)}\n` : report.text;
  return { output, failed: report.failed ?? false };
}

/** Runs one command. Its output is held back until it ends, so that an error leaves none. */
export async function run(words: readonly string[]): Promise<Outcome> {
  const invocation = await parseArguments(words);
  if (typeof invocation === 'string') return { output: `${invocation}\n`, failed: false };

  const { command, options, flags } = invocation;
  const typed = givenValues(flags);
  if (!('blocks' in command)) return outcomeOf(invocation, typed);
  const file = new OptionReader([...options, CONFIG], withoutLists(command, typed)).read(CONFIG);
  if (file === undefined) return outcomeOf(invocation, typed);
  typed.delete(CONFIG.name);
  const { overFile } = await import('./stored-options.ts');
  return overFile(file, invocation, typed, (given) => outcomeOf(invocation, given));
}
