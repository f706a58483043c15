// One of the four networks, and the pins by which an adapter meets it.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { NetworkName } from '../../design/axi/networks.ts';
import { type Channel, carriedFields, type Field } from '../../design/axi/signals.ts';
import {
  concat,
  type Instance,
  instance,
  resize,
  type Signal,
  slice,
  struct,
  type Wire,
  zeros,
} from '../../hdl/index.ts';
import { networkModule } from '../network.ts';
import { type Bundle, HANDSHAKE, prefixed, type Signals, wiresFor } from './pins.ts';

/** The pins of an adapter for a network start with this, as in `write_tvalid`. */
export function streamPrefix(network: NetworkName): string {
  return `${network}_t`;
}

/** `node` is `dest` for a sender, and `id` for a receiver. */
export function streamFields(design: AxiDesign, network: NetworkName, node: string): Field[] {
  const { router, addressWidth } = design.networks[network];
  return [
    { name: 'data', width: router.dataWidth },
    { name: node, width: addressWidth },
    { name: 'last', width: 1 },
  ];
}

/** A channel's fields as a beat of the network that carries it. */
export function packed(
  design: AxiDesign,
  network: NetworkName,
  channel: Channel,
  fields: Signals,
): Signal {
  const beat = struct(carriedFields(design, channel)).pack(fields);
  return resize(beat, design.networks[network].router.dataWidth);
}

export function unpacked(design: AxiDesign, channel: Channel, beat: Signal): Signals {
  const layout = struct(carriedFields(design, channel));
  return layout.unpack(resize(beat, layout.width));
}

const SIDES = {
  s_axis: { node: 'dest', role: 'in' },
  m_axis: { node: 'id', role: 'out' },
} as const;

type Side = keyof typeof SIDES;

/** Hands out the wires of a network's endpoints, and then places it. */
export class Transport {
  readonly #design: AxiDesign;
  readonly #name: NetworkName;
  /** For each of the network's pins, the wire of each node that is in use. */
  readonly #wires = new Map<string, Map<number, Wire>>();

  constructor(design: AxiDesign, name: NetworkName) {
    this.#design = design;
    this.#name = name;
  }

  sender(node: number): Bundle {
    return this.#endpoint('s_axis', node);
  }

  receiver(node: number): Bundle {
    return this.#endpoint('m_axis', node);
  }

  #endpoint(side: Side, node: number): Bundle {
    const fields = streamFields(this.#design, this.#name, SIDES[side].node);
    const wires = wiresFor(`${this.#name}_${SIDES[side].role}${node}_t`, [...fields, ...HANDSHAKE]);
    for (const [field, one] of Object.entries(wires)) {
      const pin = `${side}_t${field}`;
      this.#wires.set(pin, (this.#wires.get(pin) ?? new Map()).set(node, one));
    }
    return prefixed(streamPrefix(this.#name), wires);
  }

  /** Endpoints that were not handed out are tied low. */
  place(): void {
    const network = this.#design.networks[this.#name];
    const { nodes } = network.topology;
    const module = { ...networkModule(network), name: `${this.#name}_network` };
    const inputs = [...module.inputs].map(([pin, { width }]) => {
      const idle = zeros(width / nodes.length);
      return [pin, concat(nodes.map((_, node) => this.#wires.get(pin)?.get(node) ?? idle))];
    });
    const placed: Instance = instance(module.name, module, Object.fromEntries(inputs));
    for (const pin of module.outputs.keys()) {
      for (const [node, one] of this.#wires.get(pin) ?? []) {
        one.drive(slice(placed.output(pin), node * one.width, one.width));
      }
    }
  }
}
