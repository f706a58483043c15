import { expect, test } from 'vitest';
import { BURST } from '../../../design/axi/signals.ts';
import { indices } from '../../../design/numbers.ts';
import { liteRequest } from '../../../model/axi/bus.ts';
import { flawOf, spanOfBeat, strobesOf } from '../../../sim-tb/axi/bursts.ts';

const { fixed, wrap } = BURST;
const requestOf = (addr, fields) => ({ ...liteRequest(BigInt(addr), 0, 4), ...fields });

test.each([
  ['narrow', 0x0, { size: 0, len: 2 }, '0:1 1:2 2:4'],
  ['unaligned', 0x7, { len: 2 }, '7:80 8:f c:f0'],
  ['unaligned FIXED', 0x11, { burst: fixed, len: 1 }, '11:e 11:e'],
  ['WRAP', 0x38, { burst: wrap, len: 3 }, '38:f 3c:f0 30:f 34:f0'],
  ['WRAP within a word', 0x6, { burst: wrap, size: 1, len: 1 }, '6:c0 4:30'],
])('the addresses and strobes of a burst on 64 bits: %s', (_kind, addr, fields, expected) => {
  const spans = indices(fields.len + 1).map((beat) => spanOfBeat(requestOf(addr, fields), beat));
  const shown = spans.map(
    (span) => `${span.first.toString(16)}:${strobesOf(span, 8).toString(16)}`,
  );
  expect(shown.join(' ')).toBe(expected);
});

test.each([
  [0xc00, { len: 255 }, { len: 255, addr: 0xc04n }, /4 KB/],
  [0, { size: 3 }, { size: 4 }, /wider/],
  [0, { burst: fixed, len: 15 }, { len: 16 }, /FIXED/],
  [0xffc, { burst: wrap, len: 15 }, { len: 14 }, /WRAP burst of length 15/],
  [4, { burst: wrap, len: 1 }, { addr: 5n }, /unaligned/],
  [0, {}, { burst: 3 }, /reserved burst/],
  [16, { lock: 1, len: 3 }, { addr: 8n }, /exclusive/],
  [0, { cache: 6 }, { cache: 4 }, /memory type/],
])('at %i, %o is legal until %o', (addr, fields, change, flaw) => {
  expect(flawOf(requestOf(addr, fields), 8)).toBeUndefined();
  expect(flawOf(requestOf(addr, { ...fields, ...change }), 8)).toMatch(flaw);
});
