// The text of `--help`. yargs lays it out, and is slow to load, so only help imports this file.
import yargs, { type Argv } from 'yargs';
import { type Block, designOptions } from '../design/design.ts';
import type { Option } from '../design/options/types.ts';
import { listed } from '../design/text.ts';
import { CONFIG, type Command } from './command.ts';
import { COMMANDS } from './commands/index.ts';

const LONGEST_CHOICE_LIST = 4;

function explained({ name, summary, type, default: fallback }: Option): string {
  const { choices = [] } = type;
  const isShort = choices.length > 0 && choices.length <= LONGEST_CHOICE_LIST;
  const offer = isShort && !summary.includes('nocgen list') ? `: ${listed(choices)}` : '';
  if (fallback === undefined || fallback === false) return summary + offer;
  const usual = fallback === true ? `on; --no-${name} turns it off` : type.store(fallback);
  return `${summary}${offer} (default ${usual})`;
}

/** Not laid out by yargs, which would break a long command where it could not be pasted. */
function examplesText(examples: Command['examples']): string {
  const entries = Object.entries(examples).map(([words, what]) => `  # ${what}\n  nocgen ${words}`);
  return `Examples:\n${entries.join('\n')}`;
}

function page(usage: string, summary: string): Argv {
  return yargs([])
    .scriptName('nocgen')
    .version(false)
    .help(false)
    .exitProcess(false)
    .detectLocale(false)
    .usageConfiguration({ 'hide-types': true })
    .wrap(Math.min(100, process.stdout.columns || 100))
    .usage(`nocgen ${usage} [options]\n\n${summary}.`);
}

function usageOf(command: Command, block?: Block): string {
  if (!('blocks' in command)) {
    const words = command.arguments.map(
      ({ name, type }) => `[${name}${type.arity === 'many' ? '..' : ''}]`,
    );
    return [command.name, ...words].join(' ');
  }
  if (command.defaultBlock && command.blocks.length === 1) return command.name;
  if (block) return `${command.name} ${block}`;
  return `${command.name} ${command.defaultBlock ? '[block]' : '<block>'}`;
}

export async function generalHelp(): Promise<string> {
  const help = page('<command>', 'Verified Verilog for networks-on-chip');
  for (const command of COMMANDS) help.command(usageOf(command), command.summary);
  help
    .option('help', { alias: 'h', describe: "Show this, or a command's options and examples" })
    .option('version', { describe: 'Show the version' });
  const examples = examplesText({
    'router --ports 5 --vcs 2': 'Write a router to standard output',
    'network --size 4x4 -o noc.v': 'Write a mesh to a file',
  });
  return `${await help.getHelp()}\n\n${examples}`;
}

function declare(help: Argv, options: readonly Option[], group: string): void {
  for (const option of options) {
    help.option(option.name, { describe: explained(option), alias: option.alias, group });
  }
}

export async function commandHelp(command: Command, block: Block | undefined): Promise<string> {
  const help = page(usageOf(command, block), command.summary);
  if (block) declare(help, [...designOptions(block), CONFIG], 'Design options:');
  // An option that both the design and the command read is shown once.
  const shown = block ? designOptions(block).map(({ name }) => name) : [];
  declare(
    help,
    command.options.filter(({ name }) => !shown.includes(name)),
    'Options:',
  );
  if ('blocks' in command && command.blocks.length > 1) {
    help.epilogue(`Blocks: ${command.blocks.join(', ')}. Put --help after one for its options.`);
  }
  if ('arguments' in command) {
    for (const { name, type } of command.arguments) {
      if (type.choices) help.epilogue(`The ${name} is ${listed(type.choices)}.`);
    }
  }
  return `${await help.getHelp()}\n\n${examplesText(command.examples)}`;
}
