// One configuration file serves every command on its block, so it may hold keys for the others.
import { readDesign } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import { loadConfig } from '../design/options/load-config.ts';
import { withoutNeedless } from '../design/options/needless.ts';
import type { Given } from '../design/options/reader.ts';
import { readerFor } from '../design/options/sources.ts';
import type { Option } from '../design/options/types.ts';
import { listed } from '../design/text.ts';
import { CYCLES, EXPERIMENT_OPTIONS, PACKET, SEED, TRACE } from '../model/traffic/options.ts';
import type { Invocation } from './arguments.ts';
import { COMMANDS } from './commands/index.ts';
import { note } from './terminal.ts';

type Values = ReadonlyMap<string, Given>;

/** Any of these keys makes a file an experiment's. Other commands have cycles and seeds too. */
const EXPERIMENT_SIGNS = EXPERIMENT_OPTIONS.filter(
  (option) => option !== CYCLES && option !== SEED,
);

function includes(options: readonly Option[], name: string): boolean {
  return options.some((option) => option.name === name);
}

function noteUnused({ command }: Invocation, names: readonly string[], source: string): void {
  if (names.length > 0) note(`note: ${command.name} does not use ${listed(names)} from ${source}.`);
}

/** The values of the file that are for this command. Keys that no command knows stay, to be refused. */
function storedOptions(file: string, invocation: Invocation): Values {
  const { command, block, options } = invocation;
  const ofAnyCommand = COMMANDS.flatMap((other) =>
    'blocks' in other && other.blocks.some((each) => each === block) ? other.options : [],
  );
  const stored = loadConfig(file, options);
  const runsExperiments = includes(options, PACKET.name);

  // Passing over a trace would measure other traffic than the file describes.
  const trace = stored.get(TRACE.name);
  if (trace && runsExperiments && !includes(options, TRACE.name)) {
    const problem = `${command.name} sets the load itself, and cannot replay a trace`;
    throw new InputError(`${trace.place}: ${problem}. Use sim, or flows in its place.`);
  }

  // An experiment's rate would weaken verify, and its cycles would swell an exported testbench.
  const isExperiment = EXPERIMENT_SIGNS.some(({ name }) => stored.has(name));
  const isNamesake = (option: Option): boolean =>
    isExperiment &&
    !runsExperiments &&
    command.options.includes(option) &&
    includes(EXPERIMENT_OPTIONS, option.name);

  const passedOver: string[] = [];
  for (const [name, given] of stored) {
    // The command's own option comes after the design's, and beats it.
    const own = options.findLast((option) => option.name === name);
    const others = ofAnyCommand.filter((option) => option.name === name && option !== own);
    if (others.length === 0) continue;
    const accepts = ({ type }: Option): boolean => type.parse(given.raw) !== undefined;
    const isNobodys = own && ![own, ...others].some(accepts);
    if (isNobodys || (own && accepts(own) && !isNamesake(own))) {
      // It may be meant for another, as verify's seed is when check samples no faults.
      stored.set(name, { ...given, mayGoUnused: true });
    } else {
      stored.delete(name);
      passedOver.push(name);
    }
  }
  noteUnused(invocation, passedOver, file);
  return stored;
}

/** Whether the file's key has an effect when no flag is given. */
function isUsedAlone(name: string, stored: Values, invocation: Invocation): boolean {
  const { command, block, options: known } = invocation;
  if (!('blocks' in command)) return false;
  try {
    const options = readerFor(known, stored);
    const design = readDesign(block ?? command.blocks[0], options);
    if (!('varies' in command)) command.prepare(design, options);
    return name in options.config;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * Lays the `flags` over the file for `use`. A key goes if they leave it without effect, as
 * `--allocator islip` does an `arbiter`: no flag could take it back.
 */
export function overFile<T>(
  file: string,
  invocation: Invocation,
  flags: Values,
  use: (given: Values) => Promise<T>,
): Promise<T> {
  const stored = storedOptions(file, invocation);
  const isOverridden = (name: string): boolean =>
    !flags.has(name) && isUsedAlone(name, stored, invocation);
  return withoutNeedless(new Map([...stored, ...flags]), isOverridden, async (given, needless) => {
    const result = await use(given);
    const names = needless.map(({ option }) => option);
    noteUnused(invocation, names, `${file} with these flags`);
    return result;
  });
}
