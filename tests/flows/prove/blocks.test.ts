import { describe, expect, test } from 'vitest';
import {
  and,
  bit,
  concat,
  constant,
  delayed,
  HIGH,
  not,
  or,
  repeat,
  rotateUp,
  when,
  zeros,
} from '../../../hdl/index.ts';
import { namesWith, notProved, verdictsOn, verdictsWithFault } from '../../support/prove.ts';

const ALLOCATOR = 'allocator --ports 3 --vcs 2';
const SWITCH = 'switch --ports 2 --width 2';
const NETWORK = 'network --size 2x1 --vcs 2 --depth 2 --width 2';
const ROUTER = 'router --ports 2 --vcs 2 --depth 2 --width 2 --hops 1';

test.each([
  [ALLOCATOR, ['only-on-request', 'one-per-input', 'one-per-output', 'select-matches']],
  ['allocator --kind wavefront --ports 3', ['one-per-output']],
  ['allocator --kind request-grant-accept --ports 2 --vcs 3', ['only-on-request']],
  [SWITCH, ['stable', 'whole-frames', 'fifo2/no-overflow']],
  [`${ROUTER} --memory bram`, ['no-overflow', 'no-spare-credit', 'input-buffer/in-order']],
  [NETWORK, ['injector/no-overflow', 'router/no-overflow', 'ejector/in-order']],
  ['network --size 3 --faults 2 --vcs 1 --depth 1 --width 1', ['injector/no-loss']],
])('%s is proved', async (args, among) => {
  const verdicts = await verdictsOn(args);
  expect(notProved(verdicts)).toEqual([]);
  expect(namesWith('proved', verdicts)).toEqual(expect.arrayContaining(among));
});

const stale = (value) => delayed('stale', value, { reset: 0 });
const everyBit = (value) => repeat(HIGH, value.width);
/** Wrong in the top bit alone, which a proof of only some bits would miss. */
const topBitLost = (value) => and(value, constant(2n ** BigInt(value.width - 1) - 1n, value.width));

describe('each property can fail', () => {
  test.each([
    {
      args: ALLOCATOR,
      fault: ({ req }) => ({ grant: req }),
      failed: ['only-on-request', 'one-per-input', 'one-per-output', 'select-matches'],
    },
    {
      args: 'allocator --ports 2',
      fault: ({ req }) => ({ grant: and(req, constant(0b0101, 4)) }),
      failed: ['one-per-output'],
    },
    {
      args: ROUTER,
      fault: (pins) => ({
        port0_out_valid: everyBit(pins.port0_out_valid),
        port1_in_credit: or(pins.port1_in_credit, stale(pins.port1_in_credit)),
      }),
      failed: ['no-overflow', 'no-spare-credit', 'one-vc'],
    },
    {
      args: ROUTER,
      part: 'input-buffer',
      fault: ({ front_valid, popped, popped_data }) => ({
        front_valid: stale(front_valid),
        popped: rotateUp(popped),
        popped_data: topBitLost(popped_data),
      }),
      failed: ['no-loss', 'in-order', 'credit-per-flit'],
    },
    {
      args: NETWORK,
      part: 'injector',
      fault: ({ tvalid, flit }) => ({ valid: concat([tvalid, zeros(1)]), flit: topBitLost(flit) }),
      failed: ['no-overflow', 'no-loss', 'in-order'],
    },
    {
      args: NETWORK,
      part: 'ejector',
      fault: ({ tready, tvalid, tdata }) => ({
        credit: tready,
        tvalid: and(tvalid, tready),
        tdata: topBitLost(tdata),
      }),
      failed: ['no-spare-credit', 'no-loss', 'in-order'],
    },
    {
      args: SWITCH,
      part: 'fifo',
      fault: ({ beat, valid }) => ({ has_room: HIGH, valid: stale(valid), front: beat }),
      failed: ['no-overflow', 'no-loss', 'in-order'],
    },
    {
      args: SWITCH,
      fault: ({ m_axis_tid, m_axis_tready }) => ({
        m_axis_tid: when(not(bit(m_axis_tready, 1)), m_axis_tid),
      }),
      failed: ['stable', 'whole-frames'],
    },
  ])('$args $part: $failed', async ({ args, part, fault, failed }) => {
    const verdicts = await verdictsWithFault(args, fault, { part, bound: 10 });
    expect(namesWith('failed', verdicts)).toEqual(failed);
  });
});
