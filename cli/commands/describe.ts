import { BLOCK_NAMES } from '../../design/design.ts';
import type { Description } from '../../generators/description.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { type Row, table } from '../terminal.ts';

function section(heading: string, rows: readonly Row[]): string {
  return rows.length === 0 ? '' : `\n${heading}\n${table(rows, '  ')}`;
}

function report({
  top,
  title,
  config,
  ports,
  flit = [],
  routerConfig = [],
  addressMap = [],
  guarantees,
}: Description): string {
  const settings = Object.entries(config).map(([name, value]) => [name, String(value)]);
  const pins = ports.map(({ name, direction, width }) => [name, direction, width]);
  const fields = flit.map(({ name, offset, width, meaning }) => [
    name,
    `[${offset + width - 1}:${offset}]`,
    meaning,
  ]);
  return [
    `${top}: ${title}\n`,
    section('Options', settings),
    section(
      'Address map',
      addressMap.map(({ base, last, size, subordinate }) => [
        `${base} to ${last}`,
        size,
        subordinate,
      ]),
    ),
    section('Ports', pins),
    section('Flit', fields),
    section(
      'Routing configuration, from router 0 on',
      routerConfig.map(({ name, values }) => [name, values.join(' ')]),
    ),
    section(
      'Guarantees',
      guarantees.map((sentence) => [`- ${sentence}`]),
    ),
  ].join('');
}

export const describe: DesignCommand = {
  name: 'describe',
  summary: "Show a design's options, ports, flit layout and guarantees",
  examples: {
    'describe arbiter --inputs 8': "An arbiter's ports",
    'describe router --vcs 4': 'The pins and the flit of a router',
    'describe network --size 3x3 --json': 'A network, for a script',
  },
  options: [JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  takesUnsafeDesigns: true,
  prepare: (design) => async () => {
    const { describeDesign } = await import('../../generators/description.ts');
    const description = describeDesign(design);
    return { json: description, text: report(description) };
  },
};
