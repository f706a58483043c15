import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { run } from '../../cli/run.ts';
import { fileWith, nocgen, scratch } from '../support/cli.ts';
import { reported } from '../support/simulate.ts';

const REFERENCE = `topology = mesh; k = 8; routing_function = dor; num_vcs = 4; vc_buf_size = 4;
vc_allocator = separable_input_first; sw_allocator = separable_input_first;
routing_delay = 0; credit_delay = 1; packet_size = 4; injection_rate_uses_flits = 1; seed = 1;
`;

// BookSim's own figures, from docs/importing.md.
test.each([
  [1, { 0.01: 24.1, 0.2: 29.2, 0.3: 35.9 }, 0.394],
  [0, { 0.01: 30.4, 0.2: 34.4, 0.3: 41.0 }, 0.387],
])('with speculative = %d, the mesh is as fast as in BookSim', async (on, latencies, most) => {
  const config = join(scratch(), 'noc.yaml');
  await run(['import', 'booksim', fileWith(REFERENCE, 'a'), `speculative=${on}`, '-o', config]);
  const at = (rate) => reported(`sim --rate ${rate} --warmup 1000 --cycles 3000 --config`, config);
  for (const [rate, theirs] of Object.entries(latencies)) {
    expect(Math.abs((await at(rate)).latency.mean / theirs - 1)).toBeLessThan(0.1);
  }
  expect(Math.abs((await at(1)).throughput / most - 1)).toBeLessThan(0.05);
});

test.each([
  ['routing_delay=1 speculative=0', true],
  ['routing_delay=1 speculative=1', false],
  ['routing_delay=0 speculative=1', false],
])('with %s, an idle cycle between packets is named if there is one', async (keys, idles) => {
  const config = join(scratch(), 'noc.yaml');
  const words = `import booksim ${keys} topology=mesh k=2 routing_function=dor -o`;
  const { findings } = await reported(words, config);
  expect(findings.some(({ reason }) => reason.includes('idle cycle'))).toBe(idles);
  const flood = 'sim --traffic bit-complement --rate 1 --warmup 100 --cycles 100 --config';
  expect((await reported(flood, config)).throughput).toBe(idles ? 0.5 : 1);
});

test('a .json file gets JSON', async () => {
  const output = join(scratch(), 'noc.json');
  const { config } = await reported('import noxim mesh_dim_x=2 -o', output);
  expect(JSON.parse(readFileSync(output, 'utf8'))).toEqual(config);
});

const LISTING = 'router 0 node 0 router 1 2\nrouter 1 node 1\n';

test('the configuration goes to standard output, and findings to standard error', async () => {
  const cwd = dirname(fileWith(LISTING, `it's a "net": #1\n.txt`));
  const [name] = readdirSync(cwd);
  const { stdout, stderr } = await nocgen(['import', 'booksim', name, 'num_vcs=1'], { cwd });
  expect(stderr).toContain('vc_allocator = islip (default)');
  expect(stdout).toContain('#   vc_allocator = islip (default)');
  const config = join(cwd, 'noc.yaml');
  writeFileSync(config, stdout);
  expect((await run(['network', '--config', config])).output).toContain('module noc_network');
  expect((await reported('sim --cycles 200 --config', config)).packets).toBeGreaterThan(0);
});

test.each([
  ['booksim', 'topology = mesh; // small\nk = 2;\nrouting_function = dor;\n'],
  ['booksim', LISTING],
  ['noxim', '% flows\n0 1 0.05\n2 3\n'],
])('a %s file from Windows gives the same result', async (format, text) => {
  const resultOf = async (contents) => {
    const output = join(scratch(), 'noc.yaml');
    const { config, files } = await reported(
      `import ${format}`,
      fileWith(contents, 'a'),
      '-o',
      output,
    );
    expect(parse(readFileSync(output, 'utf8'))).toEqual(config);
    return [config, files.slice(1).map((file) => readFileSync(file, 'utf8'))];
  };
  const windows = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await resultOf(windows)).toEqual(await resultOf(text));
});

test("a side file never replaces the user's, and is not written twice", async () => {
  const table = fileWith('0 1 0.05', 'table');
  const [output, own] = ['noc.yaml', 'noc.flows.csv'].map((name) => join(dirname(table), name));
  writeFileSync(own, 'mine');
  for (let round = 0; round < 2; round++) {
    const { config } = await reported('import noxim', table, '-o', output);
    expect(config.flows).toBe('noc-2.flows.csv');
  }
  expect(readFileSync(own, 'utf8')).toBe('mine');
});

test('a flag may stand among the files, and --allow-unsupported still names the setting', async () => {
  const words = ['--allow-unsupported', fileWith(REFERENCE, 'a'), '--json', 'k=2', 'noq=1'];
  const { config, findings } = JSON.parse((await run(['import', 'booksim', ...words])).output);
  expect(config.size).toBe('2x2');
  expect(findings[0]).toMatchObject({ outcome: 'unsupported', setting: 'noq', value: '1' });
});

test('a failed import leaves the folder as it was', async () => {
  const file = fileWith(LISTING, 'net');
  const folder = dirname(file);
  const output = join(folder, 'noc.yaml');
  writeFileSync(output, 'earlier');
  const failing = (...words) => expect(run(['import', 'booksim', file, ...words])).rejects;
  await failing('subnets=2', '-o', output).toThrow('subnets = 2 (command line)');
  await failing('-o', file).toThrow('is one of the files to import');
  await failing('-o', join(folder, 'gone/noc.yaml')).toThrow('cannot write');
  expect(readdirSync(folder)).toEqual(['net', 'noc.yaml']);
  expect([file, output].map((path) => readFileSync(path, 'utf8'))).toEqual([LISTING, 'earlier']);
});

test.each([
  ['import', 'import needs booksim or noxim, and then a file.'],
  ['import booksim', 'and then a file'],
  ['import garnet a.cfg', 'expected booksim or noxim'],
  ['import booksim gone.cfg', 'cannot read gone.cfg'],
  ['import booksim k=', 'k needs a value'],
  ['import noxim a.txt b.txt', 'would each be a traffic table'],
])('%s is refused', async (words, message) => {
  await expect(run(words.split(' '))).rejects.toThrow(message);
});
