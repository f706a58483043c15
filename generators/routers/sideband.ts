// Signals that neighbouring routers exchange beside their flits. The fabric wires what is declared.
import type { RouterSpec } from '../../design/router.ts';

export interface Sideband {
  readonly name: string;
  readonly width: number;
  /** It runs along every link from this port of one router to that port of another. */
  readonly from: number;
  readonly to: number;
  /** What the registers of a link from this router reset to; by default, zero. */
  resetAt?(router: number): number;
}

export function sendingPin({ ports }: RouterSpec, { name, from }: Sideband): string {
  return `${ports[from].name}_out_${name}`;
}

export function receivingPin({ ports }: RouterSpec, { name, to }: Sideband): string {
  return `${ports[to].name}_in_${name}`;
}
