// The papers' examples, on the Verilog of one router.
import { describe, expect, test } from 'vitest';
import { cyclesWith, exitsIn, flit, playRouter } from './lone.ts';

const NORTH_EAST = { 2: flit('local', [3, 3]) };
const exits = async (...args) => exitsIn(await playRouter(...args));

describe('nop', () => {
  const FLAGS = '--routing west-first --vcs 1 --selection nop';
  /** Eight slots beyond the east neighbour, and seven beyond the north one, on legal routes. */
  const rooms = {
    east_out_room_east: 4,
    east_out_room_north: 4,
    east_out_room_south: 4,
    north_out_room_east: 4,
    north_out_room_north: 3,
  };

  test.each([
    ['takes the side with more room two hops away', {}, 'east'],
    ['flips when a buffer on a legal route fills', { east_out_room_north: 0 }, 'north'],
    ['does not flip when one off the route fills', { east_out_room_south: 0 }, 'east'],
    ['does not flip when one off the route empties', { north_out_room_west: 4 }, 'east'],
  ])('%s', async (_, change, port) => {
    expect(await exits(FLAGS, NORTH_EAST, { steady: { ...rooms, ...change } })).toEqual([port]);
  });

  test('reports no room at a reserved output, though its buffer is empty', async () => {
    const script = {
      1: flit('local', [3, 1], { last: 0 }),
      4: { east_out_credit: 1 },
      6: flit('local', [3, 1]),
    };
    const seen = await playRouter(FLAGS, script);
    expect(seen.map((pins) => pins.west_in_room_east)).toEqual([
      0, 4, 4, 4, 0, 0, 0, 0, 0, 3, 3, 3,
    ]);
  });
});

describe('flags', () => {
  const FLAGS = '--routing west-first --vcs 1 --selection congestion-flag';

  test.each([
    [{}, 'east'],
    [{ east_out_congested: 1 }, 'north'],
    [{ east_out_congested: 1, north_out_congested: 1 }, 'east'],
  ])('with %j a head goes %s', async (steady, port) => {
    expect(await exits(FLAGS, NORTH_EAST, { steady })).toEqual([port]);
  });

  // No credit comes back, so eight flits pass and eight stay: the seventh of those is in from cycle 15.
  const stream = Array(16).fill(flit('west', [3, 1], { last: 0 }));

  test.each([
    ['filling', [15, 16]],
    ['level', [15, 16, 17, 18, 19]],
  ])(
    'a buffer of eight that fills and stalls is flagged as %s in cycles %j',
    async (rule, cycles) => {
      const seen = await playRouter(`${FLAGS} --depth 8 --flag-rule ${rule}`, stream, {
        cycles: 20,
      });
      expect(cyclesWith(seen, 'west_in_congested')).toEqual(cycles);
    },
  );

  test('dyad waits for its fixed port until a neighbour is congested', async () => {
    const script = {
      0: flit('west', [3, 1], { last: 0 }),
      ...NORTH_EAST,
      8: { south_out_congested: 1 },
    };
    const seen = await playRouter('--routing dyad --vcs 1', script);
    expect(cyclesWith(seen, 'north_out_valid')).toEqual([9]);
  });
});
