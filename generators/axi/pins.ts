// Valid/ready channels as a module's pins, and as the wires that join such modules.
import type { Field } from '../../design/axi/signals.ts';
import {
  type Io,
  instance,
  type Module,
  type Signal,
  type Wire,
  when,
  wire,
} from '../../hdl/index.ts';

export type Signals = Readonly<Record<string, Signal>>;

export const HANDSHAKE: readonly Field[] = [
  { name: 'valid', width: 1 },
  { name: 'ready', width: 1 },
];

/** A channel that comes into a module, which has yet to say when it is ready. */
export interface Incoming {
  readonly valid: Signal;
  readonly payload: Signals;
  readonly ready: Wire;
}

function mapSignals(signals: Signals, change: (signal: Signal) => Signal): Signals {
  return Object.fromEntries(Object.entries(signals).map(([name, one]) => [name, change(one)]));
}

/** The payload while it is valid, and zeros otherwise. */
export function whileValid(valid: Signal, payload: Signals): Signals {
  return mapSignals(payload, (field) => when(valid, field));
}

export function receive(io: Io, prefix: string, fields: readonly Field[]): Incoming {
  const pins = fields.map(({ name, width }) => [name, io.input(prefix + name, width)]);
  const valid = io.input(`${prefix}valid`, 1);
  const ready = wire(`${prefix}ready`, 1);
  io.output(`${prefix}ready`, ready);
  return { valid, payload: Object.fromEntries(pins), ready };
}

/** Gives the channel's `ready`. */
export function send(io: Io, prefix: string, valid: Signal, payload: Signals): Signal {
  for (const [name, value] of Object.entries(payload)) io.output(prefix + name, value);
  io.output(`${prefix}valid`, valid);
  return io.input(`${prefix}ready`, 1);
}

/** The signals that a module's pins meet, by the pins' names. Those that it drives are wires. */
export type Bundle = Readonly<Record<string, Signal | Wire>>;

export function wiresFor(prefix: string, pins: readonly Field[]): Record<string, Wire> {
  return Object.fromEntries(pins.map(({ name, width }) => [name, wire(prefix + name, width)]));
}

export function prefixed(prefix: string, bundle: Bundle): Bundle {
  return Object.fromEntries(Object.entries(bundle).map(([name, one]) => [prefix + name, one]));
}

export function drive(bundle: Bundle, name: string, value: Signal): void {
  const target = bundle[name];
  if (!target || !('drive' in target)) throw new Error(`there is no wire for ${name} to drive`);
  target.drive(value);
}

/** An instance, each of whose pins is joined to the signal of its name. */
export function place(name: string, module: Module, bundle: Bundle): void {
  const inputs = [...module.inputs.keys()].map((pin) => [pin, bundle[pin]]);
  const placed = instance(name, module, Object.fromEntries(inputs));
  for (const pin of module.outputs.keys()) drive(bundle, pin, placed.output(pin));
}
