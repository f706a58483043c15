import type { RouterSpec } from '../../design/router.ts';
import type { StoredHops } from '../control/control.ts';
import type { FlitPool } from '../parts/flits.ts';
import type { Wires } from '../parts/wires.ts';

/** How often each of a pipeline's distinctive events has happened since reset. */
export type EventCounts = Readonly<Record<string, number>>;

export interface BankPlan {
  readonly spec: RouterSpec;
  /** For each router of the bank, its number in the topology: what its position pins say. */
  readonly positions: readonly number[];
  readonly pool: FlitPool;
  /** Where the configuration changes at run time, heads are routed as they arrive. */
  readonly stored?: StoredHops | undefined;
}

/** Many routers of one pipeline, not yet wired to anything, with their state side by side. */
export interface RouterBank {
  readonly events: EventCounts;
  /**
   * One cycle of every router. `inputs` has the flits that arrive at input ports in this cycle, and
   * the credits that come to output ports. To `outputs` it adds what is on the pins in the next cycle:
   * the flits of output ports, and the credits of input ports.
   */
  step(inputs: Wires, outputs: Wires): void;
}

/** An added wire's place in the link's protocol, or -1. */
export function wireIndex({ plan }: RouterSpec, name: string): number {
  return plan.wires?.findIndex((wire) => wire.name === name) ?? -1;
}

/** More than the flits that one router can have in its buffers, its registers and its endpoints. */
export function flitsPerRouter({ ports, vcs, depth, classes, plan }: RouterSpec): number {
  return ports.length * (vcs * depth + classes.count * (depth + 16)) + (plan.extraFlits ?? 0);
}
