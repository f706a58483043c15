// Each kind of file that users write, in each form in which editors and spreadsheets save it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../design/errors.ts';
import { fileWith, ROOT } from '../support/cli.ts';
import { reported } from '../support/simulate.ts';

const example = (name) =>
  readFileSync(join(ROOT, 'examples', name), 'utf8').replace(/^#.*\n/gm, '');
const BRIEFLY = '--warmup 0 --cycles 60';

/** The file's format, a command whose result depends on all of it, and its text. */
const KINDS = {
  configuration: ['yaml', `sim ${BRIEFLY} --config`, 'rate: 0.25\nsize: 3x2\ntraffic: neighbour\n'],
  'JSON configuration': [
    'json',
    `sim ${BRIEFLY} --config`,
    '{\n  "rate": 0.25,\n  "size": "3x2",\n  "traffic": "neighbour"\n}\n',
  ],
  topology: ['yaml', `sim ${BRIEFLY} --topology-file`, example('topology.yaml')],
  'routing table': [
    'yaml',
    `sim ${BRIEFLY} --size 2x2 --rate 0.5 --routing table --routing-table`,
    example('routing-table.yaml'),
  ],
  flows: [
    'csv',
    `sim ${BRIEFLY} --size 2x2 --flows`,
    'source,destination,rate,length\n0,3,0.25,2\n3,1,0.5,1\n',
  ],
  trace: ['csv', 'sim --size 2x2 --trace', 'cycle,source,destination,length\n0,0,3,2\n9,3,1,5\n'],
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const separatedBy = (mark) => (text) => text.replace(/,|: (?=.)/g, mark);

/** The change, and by format the error for it. Any other format gives the same result. */
const FORMS = {
  'a byte-order mark': [(text) => `\ufeff${text}`],
  'UTF-16': [(text) => utf16(`\ufeff${text}`)],
  'big-endian UTF-16': [(text) => utf16(`\ufeff${text}`).swap16()],
  'UTF-16 with no mark': [utf16],
  'big-endian UTF-16 with no mark': [(text) => utf16(text).swap16()],
  'Latin-1 in a comment': [(text) => Buffer.from(`# caf\u00e9\n${text}`, 'latin1')],
  CRLF: [(text) => text.replaceAll('\n', '\r\n')],
  CR: [(text) => text.replaceAll('\n', '\r')],
  'capital letters': [(text) => text.toUpperCase()],
  'blank rows': [(text) => `\n${text.replaceAll('\n', '\n\n \n')}`],
  'no last line ending': [(text) => text.trimEnd()],
  "a web page's spaces": [(text) => text.replace(/(?<=[:,-]|^ *) /gm, '\u00a0')],
  'a title': [
    (text) => `My network, second try\n${text}`,
    { yaml: /:1:1: .*title, put # before it/, json: /:1:1: .*title, put # before it/ },
  ],
  'a comment as in C': [
    (text) => `// My network\n${text}`,
    { yaml: /:1:1: a comment starts with #/, json: /:1:1: a comment starts with #/ },
  ],
  'a Markdown fence': [
    (text) => `\`\`\`\n${text}\`\`\`\n`,
    { yaml: /:1:1: .*Markdown/, json: /:1:1: .*Markdown/, csv: /:5: \w+ "```" is not valid/ },
  ],
  'semicolons and decimal commas': [
    (text) => separatedBy(';')(text).replace(/(?<=\d)\.(?=\d)/g, ','),
    { yaml: /:1:1: .*"(key: value|vcs: 2)"/, json: /:2:\d+: .*"key: value"/ },
  ],
  tabs: [
    separatedBy('\t'),
    { yaml: /:1:1: .*"(key: value|vcs: 2)"/, json: /:2:\d+: .*"key: value"/ },
  ],
};

describe.each(Object.entries(KINDS))('a %s file', (_, [format, command, text]) => {
  const resultOf = (contents) => reported(command, fileWith(contents, `mine.${format}`));
  let plain: { packets: number } | undefined;

  test.each(Object.entries(FORMS))('with %s', async (_, [change, errors = {}]) => {
    const result = await resultOf(change(text)).catch((thrown) => thrown);
    if (errors[format]) {
      expect(result).toBeInstanceOf(InputError);
      expect(result.message).toMatch(errors[format]);
    } else {
      plain ??= await resultOf(text);
      expect(plain.packets).toBeGreaterThan(0);
      expect(result).toEqual(plain);
    }
  });
});

test.each([
  ['sim', 'rate: 0,25', ':1:1: rate: 0,25 is not valid', 'Did you mean 0.25?'],
  ['sweep', 'rates: 0,1;0,25', ':1:1: rates: "0,1;0,25" is not valid', 'Did you mean 0.1,0.25?'],
  ['describe arbiter', 'kind: weighted\nweights: 1;2;3', ':2:1: weights', 'Did you mean 1,2,3?'],
])('%s is told how to write %j', async (command, text, problem, cure) => {
  const { message } = await reported(`${command} --config`, fileWith(text, 'a.yaml')).catch(
    (e) => e,
  );
  expect(message).toContain(problem);
  expect(message).toContain(cure);
});
