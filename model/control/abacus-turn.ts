// One of the four turns that beads rule, at every router: "Passing a bead" in docs/abtm.md.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { abacusRules } from '../../design/routing/beads.ts';
import {
  COMPASS,
  type Direction,
  entryPort,
  legsOf,
  type Turn,
} from '../../design/routing/compass.ts';
import type { BeadControl } from '../../design/routing/control.ts';
import { LBDR_BIT } from '../../design/routing/lbdr.ts';
import type { Visit } from './control.ts';
import { Sideband } from './sideband.ts';

/** A count of packets at each router. Changes take effect at the clock edge. */
class Tally {
  readonly count: Int32Array;
  readonly #change: Int32Array;

  constructor(routers: number) {
    this.count = new Int32Array(routers);
    this.#change = new Int32Array(routers);
  }

  add(router: number, change: number): void {
    this.#change[router] += change;
  }

  tick(router: number): void {
    this.count[router] += this.#change[router];
    this.#change[router] = 0;
  }
}

/** Every array is by router. */
export class AbacusTurn {
  /** The place of the feeder's bit in a router's configuration. */
  readonly field: number;
  /** The port of a feeder that leads to the turn's owner. */
  readonly towardsOwner: string;
  // As the turn's owner.
  readonly allowed: Uint8Array;
  readonly closing: Uint8Array;
  readonly permit: Sideband;
  readonly passed: Sideband;
  // As a feeder.
  readonly inUse: Sideband;
  readonly #inUse: Uint8Array;
  readonly #permit: Uint8Array;
  readonly #pass: Uint8Array;
  readonly #relying: Tally;
  readonly #needing: Tally;
  readonly #legs: readonly [Direction, Direction];
  readonly #entry: number;
  readonly #exit: number;
  readonly #columns: number;
  readonly #routers: number;

  /** `passTo` is the port by which the bead leaves when this turn is given up. */
  constructor(
    { topology, router }: NetworkDesign,
    control: BeadControl,
    turn: Turn,
    passTo: string,
  ) {
    const { routers, ports, position } = topology;
    const [before, after] = legsOf(turn);
    const columns = position[0].radix;
    const rules = abacusRules(control.start);
    this.field = router.routing.config.findIndex(({ name }) => name === LBDR_BIT.ahead(turn));
    this.allowed = Uint8Array.from({ length: routers }, (_, at) =>
      Number(rules(turn, at % columns, Math.floor(at / columns))),
    );
    this.closing = new Uint8Array(routers);
    this.permit = new Sideband(topology, entryPort(before), (owner) => this.allowed[owner]);
    this.passed = new Sideband(topology, passTo);
    this.towardsOwner = COMPASS[before].port;
    this.inUse = new Sideband(topology, this.towardsOwner);
    this.#inUse = new Uint8Array(routers);
    this.#permit = new Uint8Array(routers);
    this.#pass = new Uint8Array(routers);
    this.#relying = new Tally(routers);
    this.#needing = new Tally(routers);
    this.#legs = [before, after];
    this.#entry = ports.findIndex(({ name }) => name === entryPort(before));
    this.#exit = ports.findIndex(({ name }) => name === COMPASS[after].port);
    this.#columns = columns;
    this.#routers = routers;
  }

  /** The packet's destination lies along both legs of the turn. */
  isInQuadrant(visit: Visit): boolean {
    return this.#legs.every((leg) => this.#liesTowards(visit, leg));
  }

  isTakenBy({ inPort }: Visit, outPort: number): boolean {
    return inPort === this.#entry && outPort === this.#exit;
  }

  /** Counts a packet in (1) or out (-1). */
  count(visit: Visit, change: 1 | -1): void {
    const relies = visit.config[this.field] === 1 && this.isInQuadrant(visit);
    const needs = visit.inPort === this.#entry && this.#liesTowards(visit, this.#legs[1]);
    if (relies) this.#relying.add(visit.router, change);
    if (needs) this.#needing.add(visit.router, change);
  }

  /** Puts this cycle's values on the sideband. */
  send(): void {
    for (let router = 0; router < this.#routers; router++) {
      this.#permit[router] = this.allowed[router] & ~this.closing[router];
    }
    this.permit.send(this.#permit);
    this.passed.send(this.#pass);
    this.inUse.send(this.#inUse);
  }

  /** The clock edge at one router, whose bit for the turn is `bit`. Says if the turn was given up. */
  tick(router: number, bit: number): boolean {
    const isDrained = this.inUse.at(router) === 0 && this.#needing.count[router] === 0;
    const isGivenUp = this.closing[router] === 1 && isDrained;
    if (isGivenUp) {
      this.allowed[router] = 0;
      this.closing[router] = 0;
    }
    this.#pass[router] = Number(isGivenUp);
    this.#inUse[router] = Number(bit === 1 || this.#relying.count[router] > 0);
    this.#relying.tick(router);
    this.#needing.tick(router);
    return isGivenUp;
  }

  #liesTowards({ router, destination }: Visit, direction: Direction): boolean {
    const { dimension, sign } = COMPASS[direction];
    const coordinate = (at: number): number =>
      dimension === 'x' ? at % this.#columns : Math.floor(at / this.#columns);
    return Math.sign(coordinate(destination % this.#routers) - coordinate(router)) === sign;
  }
}
