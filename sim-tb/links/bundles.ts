// The neighbours of the routers that bypass: bundles, scarce slots, and word of freed packets.

import { bundledFields, bundleWire, SCARCE } from '../../design/bypass/bundles.ts';
import { FREED } from '../../design/bypass/shared.ts';
import { destinationField } from '../../design/flit.ts';
import { hasBit, indices } from '../../design/numbers.ts';
import { familyOf, linkPorts } from '../../design/router.ts';
import { toDigits } from '../../design/topologies/topology.ts';
import { LinkPins } from '../../model/router.ts';
import { wireIndex } from '../../model/routers/bank.ts';
import type { Neighbourhood, WireDriver } from './wires.ts';

const FLIT_PINS = ['valid', 'tag', 'source', 'destination', 'state', 'last'] as const;

/** Chances in a cycle. */
const FREES = 0.6;
const TURNS_SCARCE = 0.03;
const TURNS_AMPLE = 0.1;

/** Announces each flit, and holds it back for a cycle. */
export function bundles({ spec, model }: Neighbourhood): WireDriver {
  const pins = model.in;
  const held = new LinkPins(spec.ports.length, 0);
  const names = ['valid', ...bundledFields(spec.flit).map(({ name }) => name)];
  const announce = (port: number): void => {
    const [valid, state, last] = [pins.valid[port], pins.state[port], pins.last[port]];
    const values: Record<string, number> = { valid, state, last };
    toDigits(pins.destination[port], spec.address).forEach((digit, place) => {
      values[destinationField(spec.address[place])] = digit;
    });
    for (const name of names) {
      pins.wires[wireIndex(spec, bundleWire(name))][port] = valid === 0 ? 0 : values[name];
    }
  };
  return {
    drive() {
      for (const port of linkPorts(spec)) {
        announce(port);
        for (const pin of FLIT_PINS) {
          [pins[pin][port], held[pin][port]] = [held[pin][port], pins[pin][port]];
        }
      }
    },
  };
}

/** Frees each packet some time after its last flit, one in a cycle at most. */
function freeing({ spec, model, random }: Neighbourhood): () => void {
  const pins = model.out;
  const freed = pins.wires[wireIndex(spec, FREED)];
  const whole = spec.ports.map((): number[] => []);
  return () => {
    for (const port of linkPorts(spec)) {
      const packets = whole[port];
      const frees = packets.length > 0 && random.chance(FREES);
      freed[port] = frees ? packets.splice(random.below(packets.length), 1)[0] : 0;
      if (pins.valid[port] !== 0 && pins.last[port]) packets.push(pins.valid[port]);
    }
  };
}

interface Moment {
  readonly on: number;
  readonly isScarce: boolean;
  readonly sent: number;
}

/** Each sender is as slow to stop as the protocol allows. */
export function poolNeighbours(around: Neighbourhood): WireDriver {
  const { spec, model, random } = around;
  const { margin, isExclusive } = familyOf(spec, 'advanced-bundle');
  const scarce = wireIndex(spec, SCARCE);
  const announcer = bundles(around);
  const free = isExclusive ? freeing(around) : undefined;
  /** By port, the latest first. */
  const past = spec.ports.map(() =>
    indices(margin - 1).map((): Moment => ({ on: 0, isScarce: false, sent: 0 })),
  );
  return {
    maySend(port, vc) {
      if (spec.ports[port].role !== 'link') return true;
      // A bundle is on the pins two cycles after its grant.
      const { on, isScarce } = past[port][1];
      return hasBit(on, vc) && !(isScarce && past[port].some(({ sent }) => hasBit(sent, vc)));
    },
    drive() {
      for (const port of linkPorts(spec)) {
        const { credit, valid, wires } = model.in;
        past[port].pop();
        past[port].unshift({
          on: credit[port],
          isScarce: wires[scarce][port] !== 0,
          sent: valid[port],
        });
        const downstream = model.out.wires[scarce];
        if (random.chance(downstream[port] ? TURNS_AMPLE : TURNS_SCARCE)) downstream[port] ^= 1;
      }
      announcer.drive();
      free?.();
    },
  };
}

/** Each sender counts its packets, and starts none that the VA queue has no place for. */
export function packetCounters(around: Neighbourhood): WireDriver {
  const { spec, model } = around;
  const shared = familyOf(spec, 'shortpath').vaQueue - spec.vcs;
  const free = freeing(around);
  const counts = spec.ports.map(() => indices(spec.vcs).fill(0));
  const inPacket = spec.ports.map(() => indices(spec.vcs).map(() => false));
  return {
    maySend(port, vc) {
      const used = counts[port].reduce((sum, count) => sum + Math.max(0, count - 1), 0);
      return inPacket[port][vc] || counts[port][vc] === 0 || used < shared;
    },
    drive() {
      const { valid, last, wires } = model.in;
      for (const port of linkPorts(spec)) {
        for (const vc of indices(spec.vcs)) {
          if (hasBit(wires[wireIndex(spec, FREED)][port], vc)) counts[port][vc]--;
          if (!hasBit(valid[port], vc)) continue;
          if (!inPacket[port][vc]) counts[port][vc]++;
          inPacket[port][vc] = !last[port];
        }
      }
      free();
    },
  };
}
