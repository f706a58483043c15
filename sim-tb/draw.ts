import type { Random } from '../model/random.ts';

export function randomBits(random: Random, count: number): bigint {
  let value = 0n;
  for (let done = 0; done < count; done += 32) value = (value << 32n) | BigInt(random.word() >>> 0);
  return BigInt.asUintN(count, value);
}

export function oneOf<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)];
}
