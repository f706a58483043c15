import { describe, expect, test } from 'vitest';
import { routerModule } from '../../../generators/routers/router.ts';
import { network } from '../../support/networks.ts';
import { stateBits } from '../../support/structure.ts';
import { exitsIn, flit, playRouter } from './lone.ts';

const HARAQ = '--routing hara --selection haraq';

const reply = (port, [x, y], estimate, vc) => ({
  [`${port}_out_reply_valid`]: 1,
  [`${port}_out_reply_dest_x`]: x,
  [`${port}_out_reply_dest_y`]: y,
  [`${port}_out_reply_estimate`]: estimate,
  ...(vc !== undefined && { [`${port}_out_reply_vc`]: vc }),
});

function tableBytes(flags) {
  const { elements } = routerModule(network(flags).router);
  return stateBits(elements.find(({ module }) => module?.name === 'estimate_table').module) / 8;
}

test.each([
  [HARAQ, '4x4', 24],
  [HARAQ, '16x16', 24],
  ['--routing west-first --selection q-routing', '8x8', 128],
  ['--routing west-first --selection c-routing', '8x8', 40],
  ['--routing west-first --selection c-routing', '16x16', 64],
])('the table of %s at %s has %i bytes', (flags, size, bytes) => {
  expect(tableBytes(`--size ${size} ${flags}`)).toBe(bytes);
});

describe("HARAQ's worked example", () => {
  // The first head takes N2's only credit, and the second waits until that comes back.
  test.each([
    { wait: 20, entry: 4, to: [1, 3], returned: 1 + 4 },
    { wait: 90, entry: 5, to: [1, 3], returned: 3 + 5 },
    { wait: 90, entry: 5, to: [1, 2], returned: 3 + 0 },
  ])(
    '$wait cycles and an entry of $entry return $returned for $to',
    async ({ wait, entry, to, returned }) => {
      const head = flit('south', to, { vc: 1 });
      const script = {
        0: reply('north', to, 2 * entry, 1),
        1: head,
        5: head,
        [4 + wait]: { north_out_credit: 0b10 },
      };
      const seen = await playRouter(`${HARAQ} --depth 1`, script, { cycles: wait + 10 });
      const replies = seen.filter((pins) => pins.south_in_reply_valid);
      expect(replies).toHaveLength(2);
      expect(replies[1]).toMatchObject({ south_in_reply_estimate: returned, south_in_reply_vc: 1 });
    },
  );
});

describe('haraq, for a node to the east', () => {
  const EAST = [3, 1];
  const exitsAfter = async (before) =>
    exitsIn(await playRouter(HARAQ, { ...before, 6: flit('local', EAST) }));
  const taught = (...estimates) => estimates.map((estimate) => reply('east', EAST, estimate));

  test.each([
    ['goes east while idle', [], 'east'],
    ['still does when its entry equals a detour', [15, 9], 'east'],
    ['takes a detour once its entry is above 8', [15, 11], 'west'],
  ])('%s', async (_, estimates, port) => {
    expect(await exitsAfter(taught(...estimates))).toEqual([port]);
  });

  test('never learns that a detour is better than 8', async () => {
    const lessons = [...taught(15, 9), reply('west', EAST, 0), reply('west', EAST, 0)];
    expect(await exitsAfter(lessons)).toEqual(['east']);
  });
});

test.each([
  ['q-routing', [3, 3], 'north'],
  ['q-routing', [2, 2], 'east'],
  ['c-routing', [2, 2], 'north'],
  ['c-routing', [2, 1], 'east'],
])(
  'once %s hears that east is slow for %j, a head for (3, 3) goes %s',
  async (kind, heardOf, port) => {
    const script = { 0: reply('east', heardOf, 6), 2: flit('local', [3, 3]) };
    const seen = await playRouter(`--routing west-first --vcs 1 --selection ${kind}`, script);
    expect(exitsIn(seen)).toEqual([port]);
  },
);
