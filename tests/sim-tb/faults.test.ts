import { expect, test } from 'vitest';
import { verdictOf } from '../support/lockstep.ts';
import { misread, swap } from '../support/plant.ts';

const ROUTER = 'router --ports 3 --width 8';
const NETWORK = 'network --size 2x1 --width 8';

/** Loses the fifth credit after a reset, and no other. */
const dropCredit = (module) =>
  misread(module, 'east_out_credit', "credits_seen == 4 ? 2'd0 : east_out_credit", [
    'reg [15:0] credits_seen;',
    "always @(posedge clk) credits_seen <= rst ? 16'd0 : credits_seen + {15'd0, |east_out_credit};",
  ]);

/** Obeys only the first reset. */
const resetOnce = misread('noc_arbiter', 'rst', 'rst && !was_reset', [
  'reg was_reset = 0;',
  'always @(posedge clk) if (rst) was_reset <= 1;',
]);

const FAULTS = [
  ['a dropped credit', ROUTER, dropCredit('noc_router'), /_(valid|credit)$/],
  ['a credit dropped in a mesh', NETWORK, dropCredit('noc_network_router'), /_axis_/],
  ['a stuck pointer', 'arbiter --inputs 5', misread('noc_arbiter', 'advance', "1'b0"), /^grant$/],
  ['swapped ports', ROUTER, swap('noc_router', 'east_out_flit', 'west_out_flit'), /st_out_flit$/],
  [
    'swapped receivers',
    NETWORK,
    misread('noc_network', 'm_axis_tready', '{m_axis_tready[0], m_axis_tready[1]}'),
    /^m_axis_/,
  ],
  [
    'a lost bit of a wide payload',
    'network --size 1x1 --width 70',
    misread('noc_network', 's_axis_tdata', "{1'b0, s_axis_tdata[68:0]}"),
    /^m_axis_tdata$/,
  ],
  [
    'tlast read while tvalid is low',
    'network --size 1x1',
    misread('noc_network', 's_axis_tvalid', 's_axis_tvalid | s_axis_tlast & s_axis_tdest'),
    /./,
  ],
  ['a reset that works only once', 'arbiter --inputs 13', resetOnce, /^grant$/],
];

test.each(FAULTS)('%s is reported', async (_fault, args, edit, port) => {
  // A lost credit shows only once its VC runs out. A run ends at its first mismatch.
  const { passed, mismatch } = await verdictOf(args, { edit, seed: 2, cycles: 4000 });
  expect(passed).toBe(false);
  expect(mismatch.port).toMatch(port);
  expect(mismatch.actual).not.toBe(mismatch.expected);
  expect(mismatch.actual).not.toContain('x');
});

const noReset = misread('noc_arbiter', 'rst', "1'b0");

test('Icarus reports state that reset leaves unknown as an X', async () => {
  const { mismatch } = await verdictOf('arbiter --inputs 8', { edit: noReset });
  expect(mismatch).toMatchObject({ port: 'grant', actual: expect.stringMatching(/^8'h.*x/) });
});

test('an X is reported even where the model has a zero', async () => {
  const edit = misread('noc_arbiter', 'req', "req ? 1'b1 : 1'bx");
  const { mismatch } = await verdictOf('arbiter --inputs 1', { edit });
  expect(mismatch).toMatchObject({ expected: "1'h0", actual: "1'hx" });
});

test('Verilator starts from a random state, which the seed chooses', async () => {
  const found = new Set();
  for (const seed of [1, 2, 3, 4]) {
    const options = { edit: noReset, simulator: 'verilator', seed };
    const { mismatch } = await verdictOf('arbiter --inputs 16', options);
    expect((await verdictOf('arbiter --inputs 16', options)).mismatch).toEqual(mismatch);
    // From all zeros, the first fault would show only after a later reset.
    if (mismatch.cycle < 25) found.add(mismatch.actual);
  }
  expect(found.size).toBeGreaterThan(1);
});

test('both simulators report the same cycle and values', async () => {
  const edit = dropCredit('noc_router');
  const { mismatch } = await verdictOf(ROUTER, { edit, simulator: 'verilator' });
  expect(mismatch).toBeDefined();
  expect(mismatch).toEqual((await verdictOf(ROUTER, { edit })).mismatch);
});
