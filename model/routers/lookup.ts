import type { Hop, Routing } from '../../design/routing/routing.ts';
import type { StoredHops } from '../control/control.ts';
import type { Flit, FlitPool } from '../parts/flits.ts';
import type { BankPlan } from './bank.ts';

/** Asks the routing about the heads in a bank of routers, without allocating. */
export class RouteLookup {
  private readonly positions: readonly number[];
  private readonly pool: FlitPool;
  private readonly routing: Routing;
  private readonly stored: StoredHops | undefined;
  private readonly arrival = { router: 0, inPort: 0, inVc: 0, destination: 0, state: 0 };

  constructor({ spec, positions, pool, stored }: BankPlan) {
    this.positions = positions;
    this.pool = pool;
    this.routing = spec.routing;
    this.stored = stored;
  }

  /** `router` is its place in the bank. */
  hopsOf(router: number, input: number, vc: number, head: Flit): readonly Hop[] {
    if (this.stored) return this.stored.hopsOf(head);
    const { arrival } = this;
    arrival.router = this.positions[router];
    arrival.inPort = input;
    arrival.inVc = vc;
    arrival.destination = this.pool.destination(head);
    arrival.state = this.pool.state(head);
    return this.routing.route(arrival);
  }
}
