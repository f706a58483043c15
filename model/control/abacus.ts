// The beads of the abacus turn model, from docs/abtm.md.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { BEAD_NAMES, BEADS, type Wire } from '../../design/routing/beads.ts';
import type { BeadControl } from '../../design/routing/control.ts';
import { liveRouters } from '../../design/topologies/graph.ts';
import { type Bits, noBits, putBit } from '../parts/bits.ts';
import { AbacusTurn } from './abacus-turn.ts';
import { type BeadTurns, type Policy, policyOf } from './bead-policies.ts';
import { type AddedPins, type Controller, configAfterReset, type Visit } from './control.ts';

/** One kind of bead, in every column. */
interface Beads extends BeadTurns {
  readonly policy: Policy;
  /** By router. */
  readonly held: Bits;
}

function holds({ low, high }: BeadTurns, router: number): boolean {
  return low.allowed[router] === 1 && high.allowed[router] === 1;
}

export class Abacus implements Controller {
  readonly pins: AddedPins;
  readonly events = { beadMove: 0 };
  readonly #beads: readonly Beads[];
  readonly #wires: readonly Wire[];
  readonly #routers: readonly number[];
  readonly #config: number[][];

  constructor(design: NetworkDesign, control: BeadControl) {
    const { topology } = design;
    this.#wires = control.wires;
    this.#routers = liveRouters(topology);
    this.#config = configAfterReset(design);
    this.#beads = BEAD_NAMES.map((bead) => {
      const low = new AbacusTurn(design, control, BEADS[bead].low, 'south');
      const high = new AbacusTurn(design, control, BEADS[bead].high, 'north');
      const policy = policyOf(control.policy, bead, { low, high }, topology);
      return { low, high, policy, held: noBits(topology.routers) };
    });
    this.pins = {
      inputs: Object.assign({}, ...this.#beads.map(({ policy }) => policy.inputs)),
      outputs: Object.fromEntries(
        BEAD_NAMES.map((bead, i) => [`${bead}_bead`, this.#beads[i].held]),
      ),
    };
    for (const beads of this.#beads) {
      for (const router of this.#routers) putBit(beads.held, router, holds(beads, router));
    }
  }

  config(router: number): readonly number[] {
    return this.#config[router];
  }

  arrive(visit: Visit): void {
    for (const { low, high, policy } of this.#beads) {
      low.count(visit, 1);
      high.count(visit, 1);
      policy.arrive?.(visit);
    }
  }

  leave(visit: Visit, outPort: number): void {
    for (const { low, high, policy } of this.#beads) {
      low.count(visit, -1);
      high.count(visit, -1);
      policy.leave?.(visit, outPort);
    }
  }

  tick(): void {
    for (const beads of this.#beads) {
      const { low, high, policy, held } = beads;
      low.send();
      high.send();
      policy.send?.();
      for (const router of this.#routers) {
        const toClose = this.#turnToClose(beads, router);
        this.#tickTurn(low, high, router);
        this.#tickTurn(high, low, router);
        if (toClose) toClose.closing[router] = 1;
        putBit(held, router, holds(beads, router));
      }
      policy.tick?.();
    }
  }

  /** The turn that this router starts to give up in this cycle, if any. */
  #turnToClose(beads: Beads, router: number): AbacusTurn | undefined {
    const { low, high, policy } = beads;
    if (!holds(beads, router) || low.closing[router] || high.closing[router]) return undefined;
    const { bottom, top, movable } = this.#wires[router % this.#wires.length];
    const row = Math.floor(router / this.#wires.length);
    if (!movable) return undefined;
    if (row < top && high.inUse.at(router) && policy.asks(router, 'up')) return high;
    if (row > bottom && low.inUse.at(router) && policy.asks(router, 'down')) return low;
    return undefined;
  }

  #tickTurn(turn: AbacusTurn, partner: AbacusTurn, router: number): void {
    const config = this.#config[router];
    if (turn.tick(router, config[turn.field])) this.events.beadMove++;
    if (partner.passed.at(router)) turn.allowed[router] = 1;
    const permit = turn.permit.at(router);
    if (permit !== config[turn.field]) this.#config[router] = config.with(turn.field, permit);
  }
}
