// The neighbours of the aNoC and central-buffer routers.
import { PHASES } from '../../design/lanes/anoc.ts';
import { CENTRAL_WIRES } from '../../design/lanes/central.ts';
import { hasBit, lowBits } from '../../design/numbers.ts';
import type { Neighbourhood, WireDriver } from './wires.ts';

/** A router sends only in the first phase of a step. */
export function steppedNeighbours({ spec }: Neighbourhood): WireDriver {
  let phase = 0;
  return {
    maySend: (port) => phase === 0 || spec.ports[port].role === 'endpoint',
    drive() {
      phase = (phase + 1) % PHASES;
    },
  };
}

/** Upstream they claim a buffer for each packet. Downstream they answer at random, and now and then late. */
export function claimingNeighbours({ spec, model, random }: Neighbourhood): WireDriver {
  const { claim, accept, refuse, taken } = CENTRAL_WIRES;
  const ends = spec.ports.map(() => ({ wanted: 0, claiming: 0, owned: 0, unanswered: 0 }));
  const oneInFour = (): number => random.word() & random.word() & lowBits(spec.vcs);
  return {
    maySend(port, vc) {
      ends[port].wanted |= 1 << vc;
      return spec.ports[port].role === 'endpoint' || hasBit(ends[port].owned, vc);
    },
    drive() {
      const { in: input, out } = model;
      for (const [port, end] of ends.entries()) {
        if (spec.ports[port].role === 'endpoint') continue;
        input.wires[claim][port] = end.wanted & ~end.owned & ~end.claiming & ~oneInFour();
        end.claiming &= ~(input.wires[accept][port] | input.wires[refuse][port]);
        end.claiming |= input.wires[claim][port];
        end.owned |= input.wires[accept][port];
        if (input.last[port] !== 0) end.owned &= ~input.valid[port];
        end.wanted = 0;

        const answered = end.unanswered & ~oneInFour();
        out.wires[refuse][port] = answered & oneInFour();
        out.wires[accept][port] = answered & ~out.wires[refuse][port];
        out.wires[taken][port] = oneInFour();
        end.unanswered = (end.unanswered & ~answered) | out.wires[claim][port];
      }
    },
  };
}
