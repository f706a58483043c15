import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importFiles } from '../../../flows/import/import.ts';
import { save } from '../../../flows/import/save.ts';
import { fileWith, scratch } from '../../support/cli.ts';
import { reported } from '../../support/simulate.ts';
import { named, noxim, rowsOf } from './support.ts';

const SHORT = ['simulation_time=30', 'stats_warm_up_time=0'];

/** The cycles of a trace's packets. */
const cyclesOf = async (...args) => rowsOf(await noxim(...args), 'trace').map(([cycle]) => cycle);

test("steady rows become flows in flits, under Noxim's defaults", async () => {
  const imported = await noxim('% src dst pir\n0 5 0.02\n\n3\t12\n4 1 0.05 0.05 0 20000 30000');
  expect(rowsOf(imported, 'flows')).toEqual([
    [0, 5, 0.16],
    [3, 12, 0.08],
    [4, 1, 0.4],
  ]);
  const defaults = { size: '4x4', vcs: 1, depth: 4, packet: 8, warmup: 1000, cycles: 9000 };
  expect(imported.config).toMatchObject(defaults);
  expect(named(imported, 'approximated')).toEqual([
    'mesh_dim_x',
    'mesh_dim_y',
    'min_packet_size',
    'max_packet_size',
    'topology',
  ]);
});

test('a configuration gives the mesh and the defaults, and finds its table beside it', async () => {
  const text = `mesh_dim_x: 3\nmesh_dim_y: 2\nmin_packet_size: 2\nmax_packet_size: 4
packet_injection_rate: 0.1\nHubs: { 0: { attached_nodes: [0] } }
traffic_distribution: TRAFFIC_TABLE_BASED\ntraffic_table_filename: "t.txt"`;
  const file = fileWith(text, 'noxim.yaml');
  writeFileSync(join(file, '../t.txt'), '5 0');
  const imported = await importFiles('noxim', { inputs: [file] });
  expect(imported.config).toMatchObject({ size: '3x2', packet: '2-4' });
  expect(rowsOf(imported, 'flows')).toEqual([[5, 0, 0.3]]);
  expect(named(imported, 'irrelevant')).toEqual(['hubs']);
});

test('an empty configuration is refused, and not taken for the defaults', async () => {
  await expect(noxim('0 1', fileWith('', 'noxim.yaml'))).rejects.toThrow('has no settings');
});

test('a window is strict at both ends, and counts the cycles of reset', async () => {
  expect(await cyclesOf('0 1 1 1 2 5 10', 'reset_time=1', ...SHORT)).toEqual([
    2, 3, 12, 13, 22, 23,
  ]);
});

test('por applies in the cycle after a packet', async () => {
  expect(await cyclesOf('0 1 1 0', ...SHORT, 'simulation_time=7')).toEqual([0, 2, 4, 6]);
});

test('a source makes at most one packet in a cycle, so its later rows get what is left', async () => {
  const rows = rowsOf(await noxim('0 1 0.75\n0 2 0.75', 'simulation_time=4000'), 'trace');
  expect(rows.length).toBe(4000);
  expect(rows.filter(([, , to]) => to === 2).length / 4000).toBeCloseTo(0.25, 1);
});

test('a hard-coded list becomes a trace', async () => {
  const list = fileWith('# two cycles\n0 1\n2 3\n-1\n-1\n4 5\n', 'list');
  const words = ['traffic_distribution=TRAFFIC_HARDCODED', `traffic_hardcoded_filename=${list}`];
  expect(rowsOf(await importFiles('noxim', { inputs: [...words, ...SHORT] }), 'trace')).toEqual([
    [0, 0, 1, 8],
    [0, 2, 3, 8],
    [2, 4, 5, 8],
  ]);
});

// Noxim's node 0 is in the north-west corner, and its node 2 south of that.
test.each([
  ['NORTH_LAST', '2 1', [2, 3]],
  ['NEGATIVE_FIRST', '0 3', [0, 2]],
  ['NEGATIVE_FIRST', '3 0', [3, 2]],
])("%s takes Noxim's one way for the flow %s", async (routing, flow, firstHop) => {
  const words = ['mesh_dim_x=2', 'mesh_dim_y=2', `routing_algorithm=${routing}`];
  const file = join(scratch(), 'noc.yaml');
  save(await noxim(`${flow} 0.1`, ...words), '', file);
  const { links } = await reported('sim --warmup 0 --cycles 300 --config', file);
  const used = links.filter(({ from, utilisation }) => from === firstHop[0] && utilisation > 0);
  expect(used.map(({ from, to }) => [from, to])).toEqual([firstHop]);
});

test('what Noxim skips or replaces in silence is named, with its line', async () => {
  const imported = await noxim('src dst\n7\n0 1 2.5\n0 2 0.1 often\n0 3 0.1 % a remark');
  const skipped = imported.findings.filter(({ outcome }) => outcome === 'irrelevant');
  expect(skipped.map(({ place, value }) => `${place.at(-1)}: ${value}`)).toEqual([
    '1: src dst',
    '2: 7',
    '3: 2.5',
    '4: 0 2 0.1 often',
  ]);
  expect(rowsOf(imported, 'flows').map(([, , rate]) => rate)).toEqual([0.08, 0.8, 0.8]);
});

test.each([
  ['0 1\n0 16', "a.txt:2: 16 is not one of the mesh's nodes, 0 to 15. Give Noxim's configuration"],
  ['0 1 0,5', 'a.txt:1: 0,5 is not a number'],
  ['0;1;0.5', 'a.txt:1: "0;1;0.5" is not a number'],
  ['0 1 0.1 0.1 5 5', 'a.txt:1: Noxim needs t_on < t_off < t_period.'],
  ['0 1 0.1 0.1 1 5 5', 'a.txt:1: Noxim needs t_on < t_off < t_period.'],
  ['0 1 0.1 0.1 1.5', 'a.txt:1: t_on is 1.5'],
  ['0 1 0.1 0.1 0 500', 'leaves no packet to measure'],
  ['% nothing', 'has no traffic'],
])('%j is refused', async (table, message) => {
  await expect(noxim(table)).rejects.toThrow(message);
});
