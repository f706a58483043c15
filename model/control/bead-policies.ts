// What asks for one kind of bead to move: "Policies" in docs/abtm.md.
import type { Bead } from '../../design/routing/beads.ts';
import { type BeadPolicy, DEMAND_WIDTH } from '../../design/routing/control.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import { type Bits, isSet, noBits } from '../parts/bits.ts';
import type { AbacusTurn } from './abacus-turn.ts';
import type { Visit } from './control.ts';
import { Sideband } from './sideband.ts';

export type Move = 'up' | 'down';

export interface BeadTurns {
  readonly low: AbacusTurn;
  readonly high: AbacusTurn;
}

export interface Policy {
  readonly inputs: Readonly<Record<string, Bits>>;
  arrive?(visit: Visit): void;
  leave?(visit: Visit, outPort: number): void;
  /** Puts this cycle's values on the sideband. */
  send?(): void;
  asks(router: number, move: Move): boolean;
  tick?(): void;
}

function commanded(bead: Bead, columns: number): Policy {
  const pins = { up: noBits(columns), down: noBits(columns) };
  return {
    inputs: { [`${bead}_up`]: pins.up, [`${bead}_down`]: pins.down },
    asks: (router, move) => isSet(pins[move], router % columns),
  };
}

const MOST_DEMAND = 2 ** DEMAND_WIDTH - 1;

/** The demand for one turn. Every array is by router. */
class Demand {
  readonly own: Int32Array;
  readonly pull: Sideband;
  readonly #turn: AbacusTurn;
  /** Under tug-war, the demand of this router and of those behind it. */
  readonly #rope: Int32Array | undefined;
  readonly #complaints: Sideband;
  readonly #complaint: Uint8Array;
  // What happens in this cycle.
  readonly #refused: Uint8Array;
  readonly #taken: Uint8Array;

  constructor(topology: Topology, turn: AbacusTurn, pullTo: string, sumsColumn: boolean) {
    const { routers } = topology;
    this.own = new Int32Array(routers);
    this.pull = new Sideband(topology, pullTo);
    this.#turn = turn;
    this.#rope = sumsColumn ? new Int32Array(routers) : undefined;
    this.#complaints = new Sideband(topology, turn.towardsOwner);
    this.#complaint = new Uint8Array(routers);
    this.#refused = new Uint8Array(routers);
    this.#taken = new Uint8Array(routers);
  }

  arrive(visit: Visit): void {
    const isBarred = visit.config[this.#turn.field] === 0;
    if (isBarred && this.#turn.isInQuadrant(visit)) this.#refused[visit.router] = 1;
  }

  leave(visit: Visit, outPort: number): void {
    if (this.#turn.isTakenBy(visit, outPort)) this.#taken[visit.router] = 1;
  }

  send(): void {
    this.pull.send(this.#rope ?? this.own);
    this.#complaints.send(this.#complaint);
  }

  tick(clears: boolean): void {
    const { own } = this;
    for (let router = 0; router < own.length; router++) {
      if (this.#rope) this.#rope[router] = own[router] + (this.pull.at(router) >> 1);
      const counted = own[router] + this.#complaints.at(router) + this.#taken[router];
      own[router] = clears ? 0 : Math.min(counted, MOST_DEMAND);
    }
    this.#complaint.set(this.#refused);
    this.#refused.fill(0);
    this.#taken.fill(0);
  }
}

type Contest = Exclude<BeadPolicy, { kind: 'commanded' }>;

function contested(
  { kind, period, threshold }: Contest,
  turns: BeadTurns,
  topology: Topology,
): Policy {
  const low = new Demand(topology, turns.low, 'south', kind === 'tug-war');
  const high = new Demand(topology, turns.high, 'north', kind === 'tug-war');
  const both = [low, high];
  let phase = 0;
  return {
    inputs: {},
    arrive(visit) {
      for (const demand of both) demand.arrive(visit);
    },
    leave(visit, outPort) {
      for (const demand of both) demand.leave(visit, outPort);
    },
    send() {
      for (const demand of both) demand.send();
    },
    asks(router, move) {
      const [gained, lost] = move === 'up' ? [low, high] : [high, low];
      const resistance = lost.pull.at(router) + lost.own[router] + threshold;
      return phase === period - 1 && gained.pull.at(router) > resistance;
    },
    tick() {
      phase = (phase + 1) % period;
      for (const demand of both) demand.tick(phase === 0);
    },
  };
}

export function policyOf(
  policy: BeadPolicy,
  bead: Bead,
  turns: BeadTurns,
  topology: Topology,
): Policy {
  if (policy.kind === 'commanded') return commanded(bead, topology.position[0].radix);
  return contested(policy, turns, topology);
}
