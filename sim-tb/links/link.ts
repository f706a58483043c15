import { FLOW_CONTROLS } from '../../design/catalog/flow-controls.ts';
import { destinationField } from '../../design/flit.ts';
import type { RouterSpec } from '../../design/router.ts';
import { toDigits } from '../../design/topologies/topology.ts';
import type { LinkPins } from '../../model/router.ts';
import { setPayload } from '../payload.ts';
import type { Pin, Pins } from '../pins.ts';

/** One direction of one port of a router. */
export interface Link {
  readonly valid: Pin;
  readonly flit: Pin;
  /** The flow control's answer: `credit`, `ready` or `on`. */
  readonly credit: Pin;
  readonly wires: readonly Pin[];
}

export function linksOf({ ports }: RouterSpec, pins: Pins, direction: 'in' | 'out'): Link[] {
  return ports.map(({ name, protocol }) => ({
    valid: pins.pin(`${name}_${direction}_valid`),
    flit: pins.pin(`${name}_${direction}_flit`),
    credit: pins.pin(`${name}_${direction}_${FLOW_CONTROLS[protocol.flowControl].pin}`),
    wires: protocol.wires.map((wire) => pins.pin(`${name}_${direction}_${wire.name}`)),
  }));
}

/** Shows one port of the model on the circuit's pins. A flit that is not valid is all zeros. */
export function showLink(spec: RouterSpec, from: LinkPins, port: number, to: Link): void {
  to.valid.value = from.valid[port];
  to.credit.value = from.credit[port];
  for (const [wire, pin] of to.wires.entries()) pin.value = from.wires[wire][port];
  to.flit.clear();
  if (from.valid[port] === 0) return;
  const values: Record<string, number> = {
    data: from.tag[port],
    source: from.source[port],
    state: from.state[port],
    last: from.last[port],
  };
  toDigits(from.destination[port], spec.address).forEach((digit, place) => {
    values[destinationField(spec.address[place])] = digit;
  });
  for (const { name, offset, width } of spec.flit.fields) {
    setPayload(to.flit, offset, width, values[name]);
  }
}
