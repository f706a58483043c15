// From words to a command, its block and its flags. yargs splits the words and writes the help;
// the values stay text, so that flags and files are checked by the same code.
import yargs, { type Argv, type Options } from 'yargs';
import { type Block, designOptions } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import { type Option, path } from '../design/options/types.ts';
import { listed, shown, suggestion } from '../design/text.ts';
import { packageVersion } from '../templates/package-root.ts';
import type { Command, DesignCommand } from './command.ts';
import { COMMANDS } from './commands/index.ts';

export const CONFIG: Option<string> = {
  name: 'config',
  summary: "A YAML or JSON file with the flags' names as keys; flags beat it",
  type: path,
};

export interface Invocation {
  readonly command: Command;
  readonly block: Block | undefined;
  /** Every option that the command takes for this block. */
  readonly options: readonly Option[];
  readonly flags: Readonly<Record<string, unknown>>;
}

const LONGEST_CHOICE_LIST = 4;

function helpFor({ summary, alias, type, default: fallback }: Option): Options {
  const { arity, choices = [] } = type;
  const isShort = choices.length > 0 && choices.length <= LONGEST_CHOICE_LIST;
  const offer = isShort && !summary.includes('nocgen list') ? `: ${listed(choices)}` : '';
  const usual =
    fallback === undefined || fallback === false ? '' : ` (default ${type.store(fallback)})`;
  return {
    describe: summary + offer + usual,
    alias,
    // A flag is left untyped, so that yargs hands on a value such as `--hold=maybe` to be refused.
    string: arity !== 'none',
    array: arity === 'many',
  };
}

function parser(words: readonly string[]): Argv {
  return yargs([...words])
    .scriptName('nocgen')
    .version(false)
    .help(false)
    .exitProcess(false)
    .detectLocale(false)
    .usageConfiguration({ 'hide-types': true })
    .wrap(Math.min(100, process.stdout.columns ?? 100))
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'duplicate-arguments-array': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    });
}

function usageOf(command: Command, block?: Block): string {
  if (!('blocks' in command)) {
    return command.argument ? `${command.name} [${command.argument.name}]` : command.name;
  }
  if (command.defaultBlock && command.blocks.length === 1) return command.name;
  if (block) return `${command.name} ${block}`;
  return `${command.name} ${command.defaultBlock ? '[block]' : '<block>'}`;
}

function generalHelp(): Promise<string> {
  const help = parser([]).usage(
    'nocgen <command> [options]\n\nVerified Verilog for networks-on-chip.',
  );
  for (const command of COMMANDS) help.command(usageOf(command), command.summary);
  return help
    .option('help', { alias: 'h', describe: "Show this, or a command's options and examples" })
    .option('version', { describe: 'Show the version' })
    .example('nocgen router --ports 5 --vcs 2', 'Write a router to standard output')
    .example('nocgen network --size 4x4 -o noc.v', 'Write a mesh to a file')
    .getHelp();
}

function declare(args: Argv, options: readonly Option[], group: string): void {
  for (const option of options) args.option(option.name, { ...helpFor(option), group });
}

function commandParser(command: Command, block: Block | undefined, words: readonly string[]): Argv {
  const args = parser(words).usage(
    `nocgen ${usageOf(command, block)} [options]\n\n${command.summary}.`,
  );
  if (block) declare(args, [...designOptions(block), CONFIG], 'Design options:');
  declare(args, command.options, 'Options:');
  for (const [example, what] of Object.entries(command.examples))
    args.example(`nocgen ${example}`, what);
  if ('blocks' in command && command.blocks.length > 1) {
    args.epilogue(`Blocks: ${command.blocks.join(', ')}. Put --help after one for its options.`);
  }
  return args;
}

function findCommand(word: string): Command {
  const command = COMMANDS.find(({ name }) => name === word);
  if (command) return command;
  const names = COMMANDS.map(({ name }) => name);
  const hint = suggestion(word, names) || ` Start with ${listed(names)}.`;
  throw new InputError(`unknown command ${shown(word)}.${hint}`);
}

function missingBlock({ name, blocks }: DesignCommand, word: string | undefined): InputError {
  const found = word === undefined ? '' : `, not ${shown(word)}`;
  const hint = suggestion(word ?? '', blocks);
  return new InputError(`${name} needs a block first: ${listed(blocks)}${found}.${hint}`);
}

function readFlags(command: Command, args: Argv): Record<string, unknown> {
  const { _: words, $0: _program, ...flags } = args.parseSync();
  const argument = 'blocks' in command ? undefined : command.argument;
  if (argument && words.length > 0) flags[argument.name] = words.shift();
  if (words.length > 0) {
    const help = `See nocgen ${command.name} --help.`;
    throw new InputError(
      `unexpected word ${shown(words[0])}: each value needs its option. ${help}`,
    );
  }
  return flags;
}

/** The invocation, or the text to print if the words ask only for help or the version. */
export async function parseArguments(words: readonly string[]): Promise<Invocation | string> {
  const isHelp = (word: string): boolean => word === '--help' || word === '-h';
  const wantsHelp = words.some(isHelp) || words[0] === 'help';
  const [first, ...rest] = words.filter((word, i) => !isHelp(word) && (i > 0 || word !== 'help'));
  if (words.includes('--version')) return packageVersion();
  if (first === undefined && wantsHelp) return generalHelp();
  if (first === undefined) throw new InputError(`a command is needed.\n\n${await generalHelp()}`);

  const command = findCommand(first);
  let block: Block | undefined;
  if ('blocks' in command) {
    block = command.blocks.find((name) => name === rest[0]);
    if (block) rest.shift();
    block ??= command.defaultBlock;
    if (!block && !wantsHelp) throw missingBlock(command, rest[0]);
  }
  const args = commandParser(command, block, rest);
  if (wantsHelp) return args.getHelp();

  const argument = 'blocks' in command || !command.argument ? [] : [command.argument];
  const options = [...(block ? designOptions(block) : []), ...argument, ...command.options];
  return { command, block, options, flags: readFlags(command, args) };
}
