// AbTM's part in the network: where each bead starts and may go, and the pins that move and show it.
import type { NetworkDesign } from '../../../design/blocks/network.ts';
import { indices } from '../../../design/numbers.ts';
import { abacusRules, BEAD_NAMES, BEADS } from '../../../design/routing/beads.ts';
import type { Turn } from '../../../design/routing/compass.ts';
import { toDigits } from '../../../design/topologies/topology.ts';
import { bit, concat, constant, type Io, LOW, type Signal } from '../../../hdl/index.ts';
import type { Sideband } from '../../routers/sideband.ts';
import type { NetworkControl } from '../control/control.ts';
import { constantPins } from '../control/pins.ts';
import type { Fields } from '../features.ts';
import { ABACUS_PIN, beadControl, ENDS, LIVE_TURNS, MOVE, turnWiring } from './wiring.ts';

export function abacusInNetwork(io: Io, { topology, router: spec }: NetworkDesign): NetworkControl {
  const { start, wires, policy } = beadControl(spec);
  const rules = abacusRules(start);
  const startsAllowed = (turn: Turn, router: number): number => {
    const [x, y] = toDigits(router, topology.position);
    return Number(rules(turn, x, y));
  };
  const moves = BEAD_NAMES.flatMap((bead) => ENDS.toReversed().map((end) => ({ bead, end })));

  const commands = (policy.kind === 'commanded' ? moves : []).map(({ bead, end }) => {
    const pin = ABACUS_PIN.command(bead, end);
    return { pin, columns: io.input(pin, wires.length, `by column: move the bead ${MOVE[end]}`) };
  });

  const pinsOf = (router: number): Fields => {
    const [x, y] = toDigits(router, topology.position);
    const { bottom, top, movable } = wires[x];
    const pins: Record<string, Signal> = { ...constantPins(spec.routing, router) };
    for (const turn of LIVE_TURNS) {
      pins[ABACUS_PIN.allowedAtReset(turn)] = constant(startsAllowed(turn, router), 1);
    }
    pins[ABACUS_PIN.mayMove('high')] = constant(Number(movable && y < top), 1);
    pins[ABACUS_PIN.mayMove('low')] = constant(Number(movable && y > bottom), 1);
    for (const { pin, columns } of commands) pins[pin] = bit(columns, x);
    return pins;
  };

  return {
    sideband: moves.flatMap(({ bead, end }): Sideband[] => {
      const { permit, ...others } = turnWiring(spec, bead, end);
      const resetAt = (router: number): number => startsAllowed(BEADS[bead][end], router);
      return [{ ...permit, resetAt }, ...Object.values(others)];
    }),
    pinsOf,
    finish(routers) {
      for (const pin of BEAD_NAMES.map(ABACUS_PIN.holds)) {
        const holds = indices(topology.routers).map(
          (router) => routers.get(router)?.output(pin) ?? LOW,
        );
        io.output(pin, concat(holds), 'by router: it holds the bead');
      }
    },
  };
}
