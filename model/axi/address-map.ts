import type { AxiDesign } from '../../design/axi/design.ts';
import type { Subordinate } from '../../design/axi/ports.ts';

export function owns({ ranges }: Subordinate, address: bigint): boolean {
  return ranges.some(({ base, size }) => base <= address && address < base + size);
}

/** Nothing for an unmapped address. */
export function targetOf({ subordinates }: AxiDesign, address: bigint): Subordinate | undefined {
  return subordinates.find((subordinate) => owns(subordinate, address));
}

/** A manager's ID as subordinates see it. It may have 32 bits, so it is not shifted. */
export function widenedId({ idWidth }: AxiDesign, manager: number, id: number): number {
  return manager * 2 ** idWidth + id;
}

export function managerOf({ idWidth }: AxiDesign, widened: number): number {
  return Math.floor(widened / 2 ** idWidth);
}

export function ownId({ idWidth }: AxiDesign, widened: number): number {
  return widened % 2 ** idWidth;
}
