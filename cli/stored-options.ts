// One configuration file serves every command on its block, so it may hold keys for the others.
import { InputError } from '../design/errors.ts';
import { loadConfig } from '../design/options/load-config.ts';
import type { Given } from '../design/options/reader.ts';
import type { Option } from '../design/options/types.ts';
import { listed } from '../design/text.ts';
import { PACKET, TRACE } from '../model/traffic/options.ts';
import type { Invocation } from './arguments.ts';
import { COMMANDS } from './commands/index.ts';
import { note } from './terminal.ts';

function includes(options: readonly Option[], name: string): boolean {
  return options.some((option) => option.name === name);
}

/** The values of the file that are for this command. Keys that no command knows stay, to be refused. */
export function storedOptions(file: string, invocation: Invocation): Map<string, Given> {
  const { command, block, options } = invocation;
  const ofAnyCommand = COMMANDS.flatMap((other) =>
    'blocks' in other && other.blocks.some((each) => each === block) ? other.options : [],
  );
  const stored = loadConfig(file, options);

  // Passing over a trace would measure other traffic than the file describes.
  const trace = stored.get(TRACE.name);
  if (trace && includes(options, PACKET.name) && !includes(options, TRACE.name)) {
    const problem = `${command.name} sets the load itself, and cannot replay a trace`;
    throw new InputError(`${trace.place}: ${problem}. Use sim, or flows in its place.`);
  }

  const passedOver: string[] = [];
  for (const [name, given] of stored) {
    // The command's own option comes after the design's, and beats it.
    const own = options.findLast((option) => option.name === name);
    const others = ofAnyCommand.filter((option) => option.name === name && option !== own);
    if (others.length === 0) continue;
    const accepts = ({ type }: Option): boolean => type.parse(given.raw) !== undefined;
    if (own && (accepts(own) || !others.some(accepts))) {
      // It may be meant for another, as sim's seed is when check samples no faults.
      stored.set(name, { ...given, mayGoUnused: true });
    } else {
      stored.delete(name);
      passedOver.push(name);
    }
  }
  if (passedOver.length > 0) {
    note(`note: ${command.name} does not use ${listed(passedOver)} from ${file}.`);
  }
  return stored;
}
