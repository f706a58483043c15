// What only the real process shows: statuses, streams and files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../cli/commands/index.ts';
import { run } from '../../cli/run.ts';
import { generate } from '../../index.ts';
import { BINARY, nocgen, scratch } from '../support/cli.ts';
import { lint } from '../support/lint.ts';

test('standard output, -o, the library and the command in the banner give the same bytes', async () => {
  const cwd = scratch();
  const verilog = generate('router', { preset: 'throughput', width: 3 });
  const [, command] = /Made by: nocgen (.*)/.exec(verilog);
  expect((await nocgen(command, { stripFinalNewline: false })).stdout).toBe(verilog);

  const written = await nocgen([...command.split(' '), '-o', `it's "here".v`], { cwd });
  expect(written).toMatchObject({ exitCode: 0, stdout: '' });
  expect(readFileSync(join(cwd, `it's "here".v`), 'utf8')).toBe(verilog);
});

test('bad input gives status 2, one line, no output, and leaves the earlier file whole', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'router.v'), 'earlier');
  const result = await nocgen('router --name module -o router.v', { cwd });
  expect(result).toMatchObject({ exitCode: 2, stdout: '' });
  expect(result.stderr).toMatch(/^nocgen: --name module [^\n]*$/);
  expect(readdirSync(cwd)).toEqual(['router.v']);
  expect(readFileSync(join(cwd, 'router.v'), 'utf8')).toBe('earlier');
});

test.each([
  ['no/such/folder.v', 'no such file or directory'],
  ['.', 'illegal operation on a directory'],
  ['/dev/full', 'no space left on device'],
])('an output of %s cannot be written', async (file, reason) => {
  const result = await nocgen(['arbiter', '-o', file], { cwd: scratch() });
  const stderr = `nocgen: cannot write ${file}: ${reason}.`;
  expect(result).toMatchObject({ exitCode: 2, stdout: '', stderr });
});

test('a reader that stops early, such as head, ends it quietly', async () => {
  const script = 'set -o pipefail; "$0" "$1" network --size 8x8 | head -n 1';
  const result = await execa('bash', ['-c', script, process.execPath, BINARY], { reject: false });
  expect(result).toMatchObject({ exitCode: 0, stderr: '' });
  expect(result.stdout).toMatch(/^\/\/ noc_network/);
});

test('two networks with different names share a design', async () => {
  const [a, b] = ['a', 'b'].map((name) => generate('network', { name, size: '2x1', width: 1 }));
  const modulesOf = (verilog) => [...verilog.matchAll(/^module (\w+)/gm)].map(([, name]) => name);
  expect(modulesOf(a).filter((name) => !/^a(_|$)/.test(name))).toEqual([]);
  expect(modulesOf(b).filter((name) => !/^b(_|$)/.test(name))).toEqual([]);
  expect(await lint(a + b, 'a')).toBe('');
});

test.each(COMMANDS)('$name --help has examples, each on one line', async ({ name, examples }) => {
  const { output } = await run([name, '--help']);
  expect(output).toMatch(new RegExp(`Examples:\n  # .+\n  nocgen ${name}`));
  for (const words of Object.keys(examples)) expect(output).toContain(`\n  nocgen ${words}\n`);
});

test.each([
  ['import', 'The format is booksim or noxim.'],
  ['router', '(default on; --no-bypass turns it off)'],
])('%s --help says "%s"', async (name, sentence) => {
  const { output } = await run([name, '--help']);
  expect(output.replace(/\s+/g, ' ')).toContain(sentence);
});

test('list --json gives each entry an example that starts with a block', async () => {
  const entries = JSON.parse((await run(['list', 'topology', '--json'])).output);
  expect(entries).toContainEqual({
    category: 'topology',
    name: 'mesh',
    summary: expect.any(String),
    example: expect.arrayContaining(['network', '--topology', 'mesh']),
  });
});

test('the schema has the limits that the options have', async () => {
  const { properties } = JSON.parse((await run(['schema', 'router'])).output);
  expect(properties.depth).toMatchObject({
    type: 'integer',
    minimum: 1,
    maximum: 1024,
    default: 4,
  });
});

test('a long command stays on one line of the banner, to be pasted', () => {
  const name = 'a_long_name_'.repeat(5);
  const verilog = generate('switch', { kind: 'shared-switch', ports: 2, width: 1, name });
  const command = `nocgen switch --name ${name} --kind shared-switch --ports 2 --width 1`;
  expect(verilog).toContain(`\n// Made by: ${command}\n`);
});
