import { CATEGORIES, listCatalog } from '../../design/catalog/index.ts';
import { choice, type Option } from '../../design/options/types.ts';
import { JSON_OUTPUT, type PlainCommand } from '../command.ts';
import { table } from '../terminal.ts';

const CATEGORY: Option<string> = {
  name: 'category',
  summary: 'Only this category',
  type: choice(CATEGORIES),
};

export const list: PlainCommand = {
  name: 'list',
  summary: 'List everything on offer',
  examples: { list: 'Every category', 'list arbiter --json': 'The arbiters, each with an example' },
  arguments: [CATEGORY],
  options: [JSON_OUTPUT],
  prepare(options) {
    const wanted = options.read(CATEGORY);
    const entries = listCatalog().filter(({ category }) => category === (wanted ?? category));
    const rows = entries.map(({ category, name, summary }) => [category, name, summary]);
    return () => ({ json: entries, text: table([['CATEGORY', 'NAME', 'SUMMARY'], ...rows]) });
  },
};
