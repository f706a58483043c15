// Addresses and sizes as people write them. They are bigints, as a float cannot hold 64 bits.

export interface AddressRange {
  readonly base: bigint;
  readonly size: bigint;
}

const UNITS = ['K', 'M', 'G', 'T', 'P', 'E'];
const BITS_PER_UNIT = 10n;

const HEXADECIMAL = /^0x[\da-f]+(_[\da-f]+)*$/i;
/** 00001000 and 1000_0000 are refused, as they are more likely hexadecimal without its 0x. */
const DECIMAL = /^(0|[1-9]\d*|[1-9]\d{0,2}(?:_\d{3})+) ?(?:([kmgtpe])(?:i?b)?|b)?$/i;

function parseBytes(raw: unknown): bigint | undefined {
  const isExact = typeof raw === 'string' || Number.isSafeInteger(raw);
  const written = isExact ? String(raw).trim() : '';
  if (HEXADECIMAL.test(written)) return BigInt(written.replaceAll('_', ''));
  const [, digits, unit = ''] = DECIMAL.exec(written) ?? [];
  if (digits === undefined) return undefined;
  const power = BigInt(UNITS.indexOf(unit.toUpperCase()) + 1);
  return BigInt(digits.replaceAll('_', '')) << (BITS_PER_UNIT * power);
}

export const bytes = {
  expected: 'a whole number of bytes, such as 0x8000_0000, 4096, 64K or 4KiB',
  schema: { type: ['string', 'integer'], minimum: 0 },
  parse: parseBytes,
};

/** `0x8000_0000`, with the digits of `width` bits at least. */
export function addressText(address: bigint, width = 1): string {
  const digits = address.toString(16).padStart(Math.ceil(width / 4), '0');
  return `0x${digits.replace(/\B(?=(.{4})+$)/g, '_')}`;
}

/** In the largest unit that divides it: `64K`, `256`. */
export function sizeText(size: bigint): string {
  const shift = (index: number): bigint => BITS_PER_UNIT * BigInt(index + 1);
  const index = UNITS.findLastIndex((_, at) => size > 0n && size % (1n << shift(at)) === 0n);
  return index < 0 ? String(size) : `${size >> shift(index)}${UNITS[index]}`;
}

export function lastAddress({ base, size }: AddressRange): bigint {
  return base + size - 1n;
}

export function rangeText(range: AddressRange): string {
  return `${addressText(range.base)} to ${addressText(lastAddress(range))}`;
}
