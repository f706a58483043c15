// A 3D mesh with 2, 2 and 4 VCs along x, y and z, as four subnetworks. Each has one direction of x,
// one of y and both of z, so none holds a cycle; and a packet only ever moves to a higher one.
import { portTowards } from '../../topologies/mesh.ts';
import type { Head } from '../algorithm.ts';
import { classVcs, inputClass } from './classes.ts';
import type { Move } from './moves.ts';

/** The signs of x and y in each. */
const DIRECTIONS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

export const SUBNETWORKS = DIRECTIONS.length;

const Z = 2;

/** The subnetworks with links this way, in the order of their classes of VC. */
function holding(dimension: number, sign: number): number[] {
  const all = [...DIRECTIONS.keys()];
  return dimension === Z ? all : all.filter((index) => DIRECTIONS[index][dimension] === sign);
}

function currentSubnetwork(head: Head): number {
  if (head.injected) {
    return DIRECTIONS.findIndex((signs) => signs.every((sign, d) => head.sign(d) !== -sign));
  }
  for (const dimension of [0, 1]) {
    for (const sign of [1, -1] as const) {
      const back = portTowards(dimension, sign > 0 ? -1 : 1);
      if (head.cameBy(back)) return holding(dimension, sign)[inputClass(head, SUBNETWORKS)];
    }
  }
  return inputClass(head, SUBNETWORKS);
}

/** The VCs of the lowest subnetwork that has this move and is not behind the head. */
export function subnetworkVcs(head: Head, { dimension, sign }: Move): number[] {
  const current = currentSubnetwork(head);
  const index = holding(dimension, sign).findIndex((subnetwork) => subnetwork >= current);
  return classVcs(head, SUBNETWORKS, index);
}
