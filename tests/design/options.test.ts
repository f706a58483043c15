import { describe, expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { listCatalog } from '../../design/catalog/index.ts';
import { InputError } from '../../design/errors.ts';
import { fileWith } from '../support/cli.ts';

async function configOf(...args) {
  const { output } = await run(['describe', ...args.flatMap((a) => a.split(' ')), '--json']);
  return JSON.parse(output).config;
}

const fileOf = (contents, name = 'noc.yaml') => fileWith(contents, name);

async function errorOf(args) {
  const error = await run(Array.isArray(args) ? args : args.split(' ')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe('sources', () => {
  test('flags beat the file, which beats the preset, which beats the defaults', async () => {
    const file = fileOf('preset: throughput\ndepth: 6\nwidth: 8\n');
    const config = await configOf('router --width 9 --config', file);
    expect(config).toMatchObject({ width: 9, depth: 6, vcs: 4, ports: 5 });
  });

  test('a flag given twice takes its last value', async () => {
    expect(await configOf('router --vcs 3 --vcs=1')).toMatchObject({ vcs: 1 });
  });

  test.each(listCatalog().map(({ example }) => example.join(' ')))(
    'the configuration that describe gives for %s is the same design again',
    async (example) => {
      const config = await configOf(example);
      const file = fileOf(JSON.stringify(config), 'noc.json');
      expect(await configOf(example.split(' ')[0], '--config', file)).toEqual(config);
    },
  );

  test('a file may be JSON, with tabs and a schema for editors', async () => {
    const file = fileOf('{\n\t"$schema": "noc.schema.json",\n\t"vcs": 3\n}');
    expect(await configOf('router --config', file)).toMatchObject({ vcs: 3 });
  });
});

describe('bad flags', () => {
  test.each([
    ['router --vsc 2', 'unknown option --vsc. Did you mean --vcs?'],
    ['router --vcs 33', '--vcs 33 is not valid: expected a whole number from 1 to 32.'],
    ['router --vcs 1.5', '--vcs 1.5 is not valid'],
    ['router --vcs -1', '--vcs -1 is not valid'],
    ['router --vcs', '--vcs "" is not valid'],
    ['router --ports 33', 'from 2 to 32'],
    ['router --depth 1025', 'from 1 to 1024'],
    ['router --width 4097', 'from 1 to 4096'],
    ['arbiter --inputs 1025', 'from 1 to 1024'],
    ['network --size 65x64', 'the limit is 4096'],
    ['network --size 0x4', '--size 0x4 is not valid'],
    ['network --arbiter round-robbin', 'Did you mean round-robin?'],
    [
      'network --ports 5',
      '--ports 5 would have no effect on the network: it applies only to alloc',
    ],
    ['verify router --routing xy', 'it applies only to routing or network'],
    ['router --hold', '--hold would have no effect on the router: it applies only to arbiter.'],
    ['router --constructor 2', 'unknown option --constructor. This command takes'],
    ['router --toString', 'unknown option --toString. This command takes'],
    ['router --rate 1', 'unknown option --rate. This command takes'],
    ['router --detph 1', 'Did you mean --depth?'],
    ['router --hops 2', '--hops 2 would have no effect here: it applies only to a router that'],
    ['router --ports 4 --size 4x4', '--size 4x4 would have no effect'],
    ['router --size 8', 'does not suit 5 ports'],
    ['router --ports 32 --hops 7', 'holds at most 6'],
    ['router --vcs 1 --depth 1 --memory bram', 'would have no effect'],
    ['router --json', 'unknown option --json'],
    ['arbiter --preset small', 'sets nothing that this block has'],
    ['describe router --json=maybe', 'expected true or false'],
    ['router 5', 'unexpected word 5'],
    ['ruoter', 'unknown command ruoter. Did you mean router?'],
    ['describe', 'describe needs a block first'],
    ['list arbiters', 'Did you mean arbiter?'],
    ['arbiter --name grant', 'one of its ports has that name'],
  ])('%s', async (args, message) => {
    expect(await errorOf(args)).toContain(message);
  });
});

describe('bad files', () => {
  test.each(
    [
      ['vcs: 2\ndeph: 4\n', 'noc.yaml:2:1: unknown key deph. Did you mean depth?'],
      ['vcs: 2\ndepth: 0\n', 'noc.yaml:2:1: depth: 0 is not valid'],
      ['vcs:\n', 'noc.yaml:1:1: vcs: null is not valid'],
      ['vcs: 2\nvcs: 3\n', 'noc.yaml:2:1: '],
      ['vcs: 2\nVCS: 3\n', 'noc.yaml:2:1: vcs is set twice'],
      ['{"vcs": 2,\n "depth": [4}', 'noc.yaml:2:13: '],
      ['- vcs\n', 'noc.yaml:1:1: expected option names'],
      ['vcs: 2\n---\nvcs: 3\n', 'one document'],
      ['vcs: &loop [*loop]\n', 'broken alias'],
      ['size: 0x4\n', 'size: 0x4 is not valid'],
      [Buffer.from([1, 2, 0, 0, 3]), 'is not text'],
      [Buffer.alloc(2 ** 24 + 1, '#'), 'larger than the limit of 16 MB'],
    ].map(([contents, message]) => [message, contents]),
  )('%s', async (message, contents) => {
    expect(await errorOf(['network', '--config', fileOf(contents)])).toContain(message);
  });

  test('a file that is not there', async () => {
    expect(await errorOf('router --config gone.yaml')).toBe(
      'cannot read gone.yaml: no such file or directory.',
    );
  });
});
