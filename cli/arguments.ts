// From words to a command, its block and its flags. The parser of yargs splits the words; the
// values stay text, so that flags and files are checked by the same code.
import splitWords from 'yargs-parser';
import { BLOCK_NAMES, type Block, designOptions } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import type { Option } from '../design/options/types.ts';
import { listed, shown, suggestion } from '../design/text.ts';
import { packageVersion } from '../templates/package-root.ts';
import { CONFIG, type Command, type DesignCommand } from './command.ts';
import { COMMANDS } from './commands/index.ts';

export interface Invocation {
  readonly command: Command;
  readonly block: Block | undefined;
  /** Every option that the command takes for this block. */
  readonly options: readonly Option[];
  readonly flags: Readonly<Record<string, unknown>>;
}

/** Each of `lists` takes several words, whatever its type. */
function split(
  words: string[],
  options: readonly Option[],
  lists: readonly Option[],
): splitWords.Arguments {
  const arityOf = ({ name, type }: Option): string =>
    lists.some((each) => each.name === name) ? 'many' : type.arity;
  const taking = (...arities: string[]): string[] =>
    options.filter((option) => arities.includes(arityOf(option))).map(({ name }) => name);
  return splitWords(words, {
    // A flag is left untyped, so that a value such as `--hold=maybe` is handed on to be refused.
    string: taking('one', 'many'),
    array: taking('many'),
    alias: Object.fromEntries(options.flatMap(({ name, alias }) => (alias ? [[name, alias]] : []))),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'duplicate-arguments-array': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
  });
}

function findCommand(word: string): Command {
  const command = COMMANDS.find(({ name }) => name === word);
  if (command) return command;
  const names = COMMANDS.map(({ name }) => name);
  const hint = suggestion(word, names) || ` Start with ${listed(names)}.`;
  throw new InputError(`unknown command ${shown(word)}.${hint}`);
}

function missingBlock(
  { name, blocks }: Pick<DesignCommand, 'name' | 'blocks'>,
  word: string | undefined,
): InputError {
  const found = word === undefined ? '' : `, not ${shown(word)}`;
  const hint = suggestion(word ?? '', blocks);
  return new InputError(`${name} needs a block first: ${listed(blocks)}${found}.${hint}`);
}

/** An option of another block is no misspelling, so its error says where it belongs. */
function refuseMisplaced({ block, options, flags }: Invocation): void {
  for (const [name, value] of Object.entries(flags)) {
    const isIn = (known: readonly Option[]): boolean => known.some((each) => each.name === name);
    if (!block || isIn(options)) continue;
    const owners = BLOCK_NAMES.filter((other) => isIn(designOptions(other)));
    if (owners.length === 0) continue;
    const given = value === true ? `--${name}` : `--${name} ${shown(value)}`;
    const problem = `would have no effect on the ${block}: it applies only to ${listed(owners)}`;
    throw new InputError(`${given} ${problem}. See nocgen ${block} --help.`);
  }
}

function argumentsOf(command: Command): readonly Option[] {
  return 'blocks' in command ? [] : command.arguments;
}

/** Among a command's arguments, a flag that needs no value must not take the next word for one. */
function withFlagsClosed(command: Command, words: readonly string[]): string[] {
  const flags = command.options.filter(({ type }) => type.arity === 'none');
  const closes = (word: string, next: string | undefined): boolean =>
    flags.some(({ name, type }) => word === `--${name}` && type.parse(next) === undefined);
  if (argumentsOf(command).length === 0) return [...words];
  return words.map((word, index) => (closes(word, words[index + 1]) ? `${word}=true` : word));
}

function readFlags(command: Command, parsed: splitWords.Arguments): Record<string, unknown> {
  const { _: words, ...flags } = parsed;
  for (const { name, type } of argumentsOf(command)) {
    if (words.length > 0) flags[name] = type.arity === 'many' ? words.splice(0) : words.shift();
  }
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
  if (first === undefined) {
    const help = await (await import('./help.ts')).generalHelp();
    if (wantsHelp) return help;
    throw new InputError(`a command is needed.\n\n${help}`);
  }

  const command = findCommand(first);
  let block: Block | undefined;
  if ('blocks' in command) {
    block = command.blocks.find((name) => name === rest[0]);
    if (block) rest.shift();
    block ??= command.defaultBlock;
    if (!block && !wantsHelp) throw missingBlock(command, rest[0]);
  }
  if (wantsHelp) return (await import('./help.ts')).commandHelp(command, block);

  const options = [...(block ? designOptions(block) : argumentsOf(command)), ...command.options];
  const lists = 'varies' in command ? command.varies : [];
  const flags = readFlags(
    command,
    split(withFlagsClosed(command, rest), [...options, CONFIG], lists),
  );
  const invocation = { command, block, options, flags };
  refuseMisplaced(invocation);
  return invocation;
}
