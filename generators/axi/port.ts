// An AXI port's pins on the top module, and their way to the main clock.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort } from '../../design/axi/ports.ts';
import {
  CHANNELS,
  type Channel,
  type Field,
  fieldsOf,
  isRequest,
  type PortShape,
} from '../../design/axi/signals.ts';
import { type Io, type Signal, struct, wire } from '../../hdl/index.ts';
import type { Crossing } from '../crossing/crossing.ts';
import { type Bundle, drive, HANDSHAKE, wiresFor } from './pins.ts';

export type Role = 'manager' | 'subordinate';

interface Pin extends Field {
  readonly isFromManager: boolean;
}

function pinsOf(design: AxiDesign, shape: PortShape): Pin[] {
  return CHANNELS.flatMap((channel) => {
    const pins = [...fieldsOf(design, shape, channel), ...HANDSHAKE];
    return pins.map(({ name, width }) => {
      return {
        name: channel + name,
        width,
        isFromManager: isRequest(channel) !== (name === 'ready'),
      };
    });
  });
}

export function axiWires(design: AxiDesign, prefix: string, shape: PortShape): Bundle {
  return wiresFor(prefix, pinsOf(design, shape));
}

/** `role` is that of what the user attaches. */
export function declarePort(io: Io, design: AxiDesign, port: AxiPort, role: Role): Bundle {
  const declared = pinsOf(design, port).map(({ name, width, isFromManager }): [string, Signal] => {
    const pin = `${port.prefix}_${name}`;
    if (isFromManager === (role === 'manager')) return [name, io.input(pin, width)];
    const output = wire(pin, width);
    io.output(pin, output);
    return [name, output];
  });
  return Object.fromEntries(declared);
}

/** The same signals on the main clock, with a crossing in each channel. */
export function crossed(
  design: AxiDesign,
  port: AxiPort,
  role: Role,
  { pins, crossing }: { pins: Bundle; crossing: Crossing },
): Bundle {
  const inner = axiWires(design, `${port.prefix}_main_`, port);
  const cross = (channel: Channel): void => {
    const comesIn = isRequest(channel) === (role === 'manager');
    const [from, to] = comesIn ? [pins, inner] : [inner, pins];
    const fields = fieldsOf(design, port, channel).map(({ name, width }) => ({
      name: channel + name,
      width,
    }));
    const layout = struct(fields);
    const [valid, ready] = [`${channel}valid`, `${channel}ready`];
    const stream = { valid: from[valid], data: layout.pack(from), ready: to[ready] };
    const seen = crossing[comesIn ? 'toMain' : 'fromMain'](`${port.prefix}_${channel}`, stream);
    drive(from, ready, seen.ready);
    drive(to, valid, seen.valid);
    for (const [name, value] of Object.entries(layout.unpack(seen.data))) drive(to, name, value);
  };
  CHANNELS.forEach(cross);
  return inner;
}
