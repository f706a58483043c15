import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, describe as group, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { bytes } from '../../design/axi/address.ts';
import { resolveDesign } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { describe, generate } from '../../index.ts';
import { fileWith, ROOT } from '../support/cli.ts';

const EXAMPLE = join(ROOT, 'examples/soc.yaml');
const RAM = 'ram:base=0:size=64K';
const SMALL = { managers: 'cpu', subordinates: RAM };

const output = async (...words) => (await run(words)).output;
const described = async (file) =>
  JSON.parse(await output('describe', 'axi', '--config', file, '--json'));
const named = (letter, count) => Array.from({ length: count }, (_, index) => `${letter}${index}`);

group('numbers', () => {
  test.each([
    ['0x8000_0000', 0x8000_0000n],
    ['0XFFFF_ffff_ffff_f001', 0xffff_ffff_ffff_f001n],
    ['4096', 4096n],
    ['1_000', 1000n],
    ['64K', 65536n],
    ['4KiB', 4096n],
    ['2 mb', 2n << 20n],
    ['256B', 256n],
    ['16E', 1n << 64n],
    ['0x1B', 27n],
    [4096, 4096n],
  ])('%s is read exactly', (written, value) => {
    expect(bytes.parse(written)).toBe(value);
  });

  test.each([
    '',
    '-1',
    '1.5K',
    '1,000',
    '00001000',
    '1000_0000',
    '1_0000',
    '1e3',
    '8000_00F0',
    '0x',
    '4Q',
    2 ** 60,
    0.5,
  ])('%s is refused', (written) => expect(bytes.parse(written)).toBeUndefined());

  test.each([
    ['soc.yaml', '0xfedc_ba98_7654_3214'],
    ['soc.yaml', '0xfedcba9876543214'],
    ['soc.json', '18364758544493064724'],
  ])('a 64-bit address in %s as %s loses no bit', async (name, base) => {
    const port = `{"name": "a", "protocol": "axi4-lite", "base": ${base}, "size": 4}`;
    const text = `{"address-width": 64, "managers": ["cpu"], "subordinates": [${port}]}`;
    const { addressMap } = await described(fileWith(text, name));
    expect(addressMap).toEqual([
      { subordinate: 'a', base: '0xfedcba9876543214', last: '0xfedcba9876543217', size: '4' },
    ]);
  });
});

group('every way to give a design', () => {
  test('the banner, the stored configuration and the library give the same Verilog', async () => {
    const verilog = await output('axi', '--config', EXAMPLE);
    const [, command] = /Made by: nocgen (.*)/.exec(verilog);
    expect(await output(...command.split(' '))).toBe(verilog);
    const { config } = await described(EXAMPLE);
    expect(await output('axi', '--config', fileWith(JSON.stringify(config), 'a.json'))).toBe(
      verilog,
    );
    expect(generate('axi', config)).toBe(verilog);
    expect(verilog).toContain('0x80000000 to 0xbfffffff  1G     ram');
  });

  test('maps and lines mean the same', () => {
    const ranges = [
      { base: 1n << 20n, size: '4K' },
      { base: '0x4000', size: 8192 },
    ];
    const { config } = resolveDesign('axi', {
      managers: [{ name: 'cpu', clock: 'fast', node: 1 }, 'dma'],
      subordinates: [{ name: 'io', protocol: 'axi4-lite', width: 32, ranges }],
    });
    expect(config.managers).toEqual(['cpu:node=1:clock=fast', 'dma']);
    expect(config.subordinates).toEqual([
      'io:protocol=axi4-lite:width=32:base=0x10_0000:size=4K:base=0x4000:size=8K',
    ]);
    expect(resolveDesign('axi', config).config).toEqual(config);
  });

  test('the schema has the keys of the example', async () => {
    const { properties } = JSON.parse(await output('schema', 'axi'));
    const keys = readFileSync(EXAMPLE, 'utf8').match(/^[\w-]+(?=:)/gm);
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(keys));
    const [map] = properties.subordinates.anyOf[0].items.anyOf[0].anyOf;
    expect(map.required).toEqual(['name', 'base', 'size']);
  });
});

group('the design', () => {
  test("has conventional ports, with the manager's number in a subordinate's IDs", () => {
    const { ports } = describe('axi', {
      managers: 'cpu,dma,debug:protocol=axi4-lite',
      subordinates: RAM,
      width: 64,
    });
    const widths = Object.fromEntries(ports.map(({ name, width }) => [name, width]));
    expect(widths).toMatchObject({ s_axi_cpu_awid: 4, m_axi_ram_rid: 6, s_axi_debug_wdata: 32 });
    const count = (prefix) => ports.filter(({ name }) => name.startsWith(prefix)).length;
    expect(['s_axi_cpu_', 's_axi_debug_', 'm_axi_ram_'].map(count)).toEqual([37, 19, 37]);
  });

  test('has networks that are each as wide as their channels need', () => {
    const { networks } = resolveDesign('axi', { ...SMALL, width: 64 });
    const widths = Object.values(networks).map(({ router }) => router.dataWidth);
    expect(widths).toEqual([72, 61, 6, 71]);
  });

  test.each([
    [3, {}, { size: '1', concentration: 3, depth: 3 }],
    [16, {}, { size: '1', concentration: 16 }],
    [17, {}, { topology: 'flattened-butterfly', size: '5', concentration: 4 }],
    [17, { topology: 'mesh' }, { size: '3x2', concentration: 3 }],
    [32, { size: 1 }, { concentration: 32 }],
    [256, {}, { size: '16', concentration: 16 }],
    [3, { size: '2x2', 'link-stages': 1 }, { concentration: 1, depth: 5 }],
  ])('for %i managers and %j chooses %j', (count, settings, chosen) => {
    const { config } = resolveDesign('axi', { ...SMALL, managers: named('m', count), ...settings });
    expect(config).toMatchObject(chosen);
  });

  test('notes a size that was meant as bytes', () => {
    const notesAt = (size) => resolveDesign('axi', { ...SMALL, size }).notes;
    expect(notesAt(256)).toEqual([expect.stringMatching(/256 nodes.*not bytes/)]);
    expect(notesAt('4x4')).toEqual([]);
  });

  test('gives a port without a node the lowest free one', () => {
    const { managers, subordinates } = resolveDesign('axi', { ...SMALL, managers: 'a,b:node=0,c' });
    expect([...managers, ...subordinates].map(({ node }) => node)).toEqual([1, 0, 2, 0]);
  });

  test('passes the deadlock check on a torus, with the two VCs that it needs', async () => {
    const flags = `--managers cpu --subordinates ${RAM} --topology torus --json`.split(' ');
    const verdict = JSON.parse(await output('check', 'axi', ...flags));
    expect(verdict).toMatchObject({ verdict: 'free', connected: true });
    expect(verdict.dependencies).toBeGreaterThan(0);
  });
});

group('refusals', () => {
  test.each([
    [{ managers: undefined }, '--managers is needed'],
    [{ managers: [] }, 'there are 0 managers; expected 1 to 256'],
    [{ managers: 'cpu,CPU' }, 'there is already a manager named cpu'],
    [{ managers: '2cpu' }, 'a name must be a letter and then'],
    [{ managers: 'cpu,' }, 'a name must be'],
    [{ managers: 'cpu:axi4-lite' }, 'expected KEY=VALUE after cpu, not axi4-lite'],
    [{ managers: 'cpu:protocl=axi4' }, 'Did you mean protocol?'],
    [{ managers: 'cpu:protocol=axi3' }, 'must be axi4 or axi4-lite, not axi3'],
    [{ managers: 'cpu:base=0' }, 'unknown key base'],
    [{ managers: 'cpu:node=0:node=1' }, 'the node of cpu is set twice'],
    [{ managers: 'a:node=1,b:node=1' }, 'b and a are both at node 1'],
    [{ managers: 'a:node=4', size: 2, concentration: 2 }, 'the network has 4 nodes'],
    [{ managers: 'a,b,c', size: 2, concentration: 1 }, 'gives 2 nodes, and the ports need 3'],
    [{ managers: 'a:clock=clk' }, 'a cannot have the clock clk'],
    [{ managers: 'a:clock=x,b:clock=X' }, 'only in letter case'],
    [{ managers: 'a:width=32', width: 64 }, 'an axi4 port has 64'],
    [{ managers: 'a:protocol=axi4-lite:width=64' }, 'an axi4-lite port has 32.'],
    [{ managers: 'a:protocol=axi4-lite', 'id-width': 2 }, 'would have no effect'],
    [{ managers: 'a:protocol=axi4-lite:write-buffer=4' }, 'would have no effect for a'],
    [{ managers: 'a:write-buffer=257' }, 'the write-buffer of a must be'],
    [{ subordinates: `${RAM}:write-buffer=4` }, 'unknown key write-buffer'],
    [{ subordinates: 'ram' }, 'ram needs a base and a size'],
    [{ subordinates: 'ram:base=0:size=0' }, 'a range of size 0'],
    [{ subordinates: 'ram:base=0:size=1K' }, 'a burst could run out of'],
    [{ subordinates: 'ram:base=2K:size=4K' }, 'multiples of 4K'],
    [{ subordinates: 'io:protocol=axi4-lite:base=2:size=4' }, 'splits a word'],
    [{ subordinates: 'ram:base=3G:size=2G' }, 'needs 33 address bits; address-width is 32'],
    [
      { subordinates: `${RAM}:base=4K:size=4K` },
      'ram, 0x1000 to 0x1fff, overlaps ram, 0x0 to 0xffff',
    ],
    [{ subordinates: [{ name: 'ram', base: 2 ** 60, size: 4096 }] }, 'the base of ram must be'],
    [{ width: 48 }, 'a power of two from 32 to 1024'],
    [{ topology: 'star-graph' }, 'lets frames overtake'],
    [{ 'link-stages': 1 }, 'would have no effect'],
    [{ radix: 4 }, 'would have no effect'],
  ])('%j', (settings, message) => {
    const resolve = () => resolveDesign('axi', { ...SMALL, ...settings });
    expect(resolve).toThrow(InputError);
    expect(resolve).toThrow(message);
  });

  test('too many ports', () => {
    const managers = named('m', 257);
    expect(() => resolveDesign('axi', { ...SMALL, managers })).toThrow('there are 257 managers');
  });

  test.each([
    ['  - {name: rom, base: 60K, size: 8K}', /yaml:4:23: rom, .* overlaps ram, .*yaml:3:23\)/],
    ['  - {name: rom, base: 1M, size: 1.5K}', /yaml:4:33: the size of rom must be/],
    ['  - {name: rom, bsae: 1M}', /yaml:4:17: unknown key bsae. Did you mean base/],
    ['  - rom:base=1M', /yaml:4:5: rom needs a base and a size/],
    ['  - {name: rom, base: 1M, ranges: []}', /yaml:4:35: rom takes either/],
    ['size: 2\ndepth: 0', /yaml:5:1: depth: 0 is not valid/],
  ])('a file that ends in %j names the line', async (ending, message) => {
    const start = 'managers: [cpu]\nsubordinates:\n  - {name: ram, base: 0, size: 64K}\n';
    await expect(described(fileWith(start + ending, 'soc.yaml'))).rejects.toThrow(message);
  });
});
