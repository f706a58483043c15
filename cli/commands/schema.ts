import { BLOCK_NAMES, type Block, designOptions } from '../../design/design.ts';
import { choice, type DefaultedOption, type Option } from '../../design/options/types.ts';
import type { PlainCommand } from '../command.ts';

const BLOCK: DefaultedOption<Block> = {
  name: 'block',
  summary: 'The block that the file configures',
  type: choice(BLOCK_NAMES),
  default: 'network',
};

function property({ name, summary, type, default: fallback }: Option): [string, object] {
  const usual = fallback === undefined ? {} : { default: type.store(fallback) };
  return [name, { description: summary, ...type.schema, ...usual }];
}

export const schema: PlainCommand = {
  name: 'schema',
  summary: 'Print the JSON Schema of a configuration file, for an editor',
  examples: { 'schema router': "The keys of a router's configuration" },
  arguments: [BLOCK],
  options: [],
  prepare(options) {
    const block = options.read(BLOCK);
    const document = {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: `nocgen ${block}`,
      type: 'object',
      properties: Object.fromEntries(designOptions(block).map(property)),
    };
    return () => ({ text: `${JSON.stringify(document, null, 2)}\n` });
  },
};
