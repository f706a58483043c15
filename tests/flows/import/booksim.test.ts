import { describe, expect, test } from 'vitest';
import { resolveDesign } from '../../../design/design.ts';
import { BOOKSIM } from '../../../flows/import/booksim/keys.ts';
import { keysOf } from '../../../flows/import/foreign-settings.ts';
import { importFiles } from '../../../flows/import/import.ts';
import { fileWith } from '../../support/cli.ts';
import { booksim, MESH, named, rowsOf } from './support.ts';

const configOf = async (text) => (await booksim(MESH + text)).config;

test("what a file leaves out has BookSim's default, which is named if it is not honoured", async () => {
  const { config, findings } = await booksim('routing_function = dim_order; n = 1;');
  expect(config).toEqual({
    topology: 'torus',
    size: '8',
    'link-stages': 1,
    pipeline: 'vc-4stage',
    vcs: 16,
    depth: 8,
    ordering: 'any',
    allocator: 'islip',
    'vc-allocator': 'output-first',
    traffic: 'uniform',
    rate: 0.1,
    packet: 1,
    warmup: 3000,
    cycles: 7000,
    seed: 0,
  });
  expect(findings).toContainEqual(
    expect.objectContaining({ setting: 'vc_allocator', value: 'islip', place: null }),
  );
});

test('files and words apply in order, and the last assignment wins', async () => {
  const [first, second] = [`${MESH}k = 5;`, 'k=3;\n// k = 9;\n'].map((text) => fileWith(text, 'a'));
  const inputs = [first, 'k=4', 'n=3', second, 'n = 1;'];
  expect((await importFiles('booksim', { inputs })).config.size).toBe('3');
});

test.each([
  ['packet_size = 5; injection_rate = 0.04;', { rate: 0.2, packet: 5 }],
  ['packet_size = 5; injection_rate = .3; injection_rate_uses_flits = 1;', { rate: 0.3 }],
  ['packet_size = {{1,9}}; packet_size_rate = {{3,1}};', { rate: 0.3, packet: '1:3,9' }],
  ['packet_size = {2,9};', { rate: 0.2, packet: 2 }],
  ['classes = 2; packet_size = {1,4}; injection_rate = {0.2,5e-2};', { rate: 0.4 }],
  ['packet_size = 20;', { rate: 1 }],
  ['injection_process = on_off({0.01,0.04});', { arrivals: 'bursty', burst: 12.5 }],
  ['buf_size = 12; channel_width = 64;', { depth: 6, width: 64 }],
  ['sw_allocator = islip(2); alloc_iters = 3;', { iterations: 2 }],
  ['alloc_iters = 99;', { iterations: 5 }],
  ['sw_allocator = separable_output_first; arb_type = matrix;', { arbiter: 'matrix' }],
  ['routing_function = min_adapt;', { routing: 'duato' }],
  ['TRAFFIC = Hotspot({{0,3}});', { traffic: 'hotspot', hotspots: [0, 3], 'hotspot-share': 1 }],
  ['traffic = hotspot({0,3},{3,1});', { hotspots: [0] }],
  ['traffic = transpose;', { traffic: 'transpose' }],
  ['k = 4; traffic = tornado;', { traffic: 'tornado' }],
  ['k = 4; traffic = shuffle;', { traffic: 'shuffle' }],
  ['k = 4; traffic = bitrev;', { traffic: 'bit-reverse' }],
  ['topology = fattree; routing_function = nca;', { topology: 'fat-tree', size: 4, radix: 2 }],
  ['topology = fly; routing_function = dest_tag; n = 1;', { size: 1, concentration: 2 }],
  ['topology = flatfly; routing_function = ran_min; k = 5;', { 'link-stages': 1 }],
])('%s', async (text, expected) => {
  expect(await configOf(text)).toMatchObject(expected);
});

test('an on_off source without memory is a Bernoulli one', async () => {
  expect(await configOf('injection_process = on_off;')).toEqual(await configOf(''));
});

// The cycles are those that BookSim itself takes for a hop.
test.each([
  ['', 'vc-4stage', 5],
  ['speculative = 1;', 'vc-speculative', 4],
  ['routing_delay = 0;', 'vc-speculative', 4],
  ['routing_delay = 0; speculative = 1;', 'lookahead-speculative', 3],
  ['routing_delay = 0; speculative = 1; vc_allocator = piggyback;', 'combined-allocation', 3],
  ['routing_delay = 0; speculative = 1; st_final_delay = 2;', 'lookahead-speculative', 4],
  ['routing_delay = 3;', 'vc-4stage', 7],
  ['topology = torus; routing_function = dim_order;', 'vc-4stage', 6],
  ['topology = torus; routing_function = dim_order; use_noc_latency = 0;', 'vc-4stage', 5],
])('"%s" is %s, at %d cycles for a hop', async (text, pipeline, cycles) => {
  const config = await configOf(text);
  const { cyclesPerHop } = resolveDesign('router', { pipeline }).router.plan;
  expect([config.pipeline, cyclesPerHop + (config['link-stages'] ?? 0)]).toEqual([
    pipeline,
    cycles,
  ]);
});

describe('a pattern that nocgen lacks on this topology becomes flows', () => {
  const flowsOf = async (text, source) =>
    rowsOf(await booksim(MESH + text), 'flows')
      .filter((row) => row[0] === source)
      .map(([, destination, rate]) => `${destination}:${rate.toFixed(2)}`)
      .join(' ');

  test.each([
    ['traffic = hotspot({{0,3},{3,1}});', 2, '0:0.75 3:0.25'],
    ['traffic = diagonal;', 3, '3:0.67 0:0.33'],
    ['traffic = asymmetric;', 3, '1:0.50 3:0.50'],
    ['traffic = background({{0,2}});', 0, '1:0.50 3:0.50'],
    ['traffic = badperm_yarc;', 2, '1:0.50 3:0.50'],
    ['k = 4; n = 3; traffic = transpose;', 1, '8:1.00'],
    // BookSim's node 1 is the second on router 0, and its node 6 the third on router 1.
    [
      'topology = cmesh; routing_function = dor_no_express; c = 4; xr = 2; yr = 2; traffic = neighbor;',
      4,
      '9:1.00',
    ],
  ])('%s', async (text, source, expected) => {
    expect(await flowsOf(text, source)).toBe(expected);
  });
});

describe('nothing is dropped in silence', () => {
  test.each([
    ['credit_delay = 2', 'approximated'],
    ['sw_allocator = max_size', 'approximated'],
    ['seed = time', 'approximated'],
    ['traffic = randperm(3)', 'approximated'],
    ['packet_size = {2,9}', 'irrelevant'],
    ['traffic = hotspot({0,3})', 'irrelevant'],
    ['sim_power = 1', 'irrelevant'],
    ['c = 4', 'irrelevant'],
    ['num_vcs = 33', 'unsupported'],
    ['routing_function = valiant', 'unsupported'],
    ['use_read_write = {1}', 'unsupported'],
    ['sim_type = batch', 'unsupported'],
    ['internal_speedup = 1.5', 'unsupported'],
  ])('%s is %s', async (assignment, outcome) => {
    const [setting, value] = assignment.split(' = ');
    const { findings } = await booksim(`${MESH}${assignment};`, { allowsUnsupported: true });
    const place = expect.stringMatching(/a\.cfg:2$/);
    expect(findings).toContainEqual(expect.objectContaining({ setting, value, outcome, place }));
  });

  test('any key that is changed is refused, named, or changes the result', async () => {
    const usual = JSON.stringify(await configOf(''));
    const silent = [];
    for (const key of keysOf(BOOKSIM)) {
      const imported = await booksim(`${MESH}${key} = 4;`).catch((error) => {
        expect(error.message).toContain(key);
      });
      if (!imported || imported.findings.some(({ setting }) => setting === key)) continue;
      if (JSON.stringify(imported.config) === usual) silent.push(key);
    }
    // Packets of one flit make both of these the same at any value.
    expect(silent).toEqual(['injection_rate_uses_flits', 'packet_size_rate']);
  });

  test('unsupported settings stop the import together, and say how to go on', async () => {
    const text = `${MESH}input_speedup = 2;\nwait_for_tail_credit = 1;`;
    const message = /wait_for_tail_credit = 1 .*:3.*input_speedup = 2 .*:2.*--allow-unsupported/s;
    await expect(booksim(text)).rejects.toThrow(message);
  });

  test('a default that is spelt out is no finding', async () => {
    const imported = await booksim(`${MESH}internal_speedup = 1.0; priority = none; noq = 0;`);
    expect([...named(imported, 'unsupported'), ...named(imported, 'irrelevant')]).toEqual([]);
  });
});

test.each([
  ['num_vc = 4;', 'a.cfg:2: BookSim has no key num_vc. Did you mean num_vcs?'],
  ['k = 4\nn = 2;', 'a.cfg:2: expected ; after k = 4'],
  ['\nk 4;', 'a.cfg:3: expected = after k, not 4.'],
  ['k =', 'a.cfg:2: expected a number, a word without quotes or a list for k, not the end'],
  ['# mesh', 'a.cfg:2: expected a key, or // to start a comment'],
  ['traffic = "uniform";', 'without quotes'],
  ['packet_size = {1, 5};', 'a value has no spaces'],
  ['packet_size = {1,5;', 'a.cfg:2: packet_size = "{1,5" is not valid'],
  ['injection_rate = 0,1;', 'a.cfg:2: injection_rate = 0,1 is not valid'],
  ['vc_alloc_delay = 0;', 'vc_alloc_delay = 0 is not valid'],
  ['topology = torus;', 'a.cfg:1: routing_function = dor is not valid: expected dim_order,'],
  ['topology = qtree;', 'a.cfg:2: topology = qtree has no counterpart'],
  ['k = 100;', 'the limit is 4096 nodes'],
  ['k = 3; traffic = bitcomp;', 'needs a power of 2 nodes, not 9'],
  ['traffic = hotspot(4);', 'nodes from 0 to 3'],
  ['num_vcs = 1; routing_function = min_adapt;', /duato routing needs 2 VCs.*key=value/s],
  [
    'topology = torus; k = 4; routing_function = dim_order; num_vcs = 1;',
    /can deadlock.*key=value/s,
  ],
])('%j is refused', async (text, message) => {
  await expect(booksim(MESH + text)).rejects.toThrow(message);
});
