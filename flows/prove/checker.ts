// Properties are circuits. A checker drives a block's inputs, watches its outputs, and raises a
// wire in any cycle in which a property is violated.
import { defineModule, type Module, type Signal, type Wire, wire } from '../../hdl/index.ts';
import { checkedPortsOf } from './clocking.ts';

export interface Property {
  readonly name: string;
  /** What holds, as a phrase for the report. */
  readonly claim: string;
  /** The property fails if any of these bits is ever high. */
  readonly violated: Signal;
  /** Once the property `given` is proved, it is enough that this easier signal stays low. */
  readonly shortcut?: { readonly given: string; readonly violated: Signal };
}

/** A block's pins, as its checker has them. */
export interface Pins {
  has(name: string): boolean;
  /** The value on an input or an output. */
  read(name: string): Signal;
  /** Inputs take every value in every cycle, unless a protocol is imposed on them here. */
  restrict(name: string, legal: (anything: Signal) => Signal): void;
  /** One more signal that takes every value in every cycle. A name gives the same one again. */
  anything(name: string, width: number): Signal;
}

export type Specification = (pins: Pins) => Property[];

export interface Checker {
  readonly module: Module;
  readonly properties: readonly Property[];
}

export const violationWire = (index: number): string => `violates_${index}`;
export const shortcutWire = (index: number): string => `violates_shortcut_${index}`;

export function checkerFor(block: Module, specification: Specification): Checker {
  let properties: Property[] = [];
  const module = defineModule('properties', `The properties of ${block.name}.`, (io) => {
    const values = new Map<string, Signal>();
    const free = new Map<string, Signal>();
    const drivers = new Map<string, { pin: Wire; value: Signal }>();
    for (const { name, direction, width } of checkedPortsOf(block)) {
      if (direction === 'output') {
        values.set(name, io.input(name, width));
        continue;
      }
      const pin = wire(`${name}_driven`, width);
      values.set(name, pin);
      drivers.set(name, { pin, value: io.input(`any_${name}`, width) });
      io.output(name, pin);
    }

    properties = specification({
      has: (name) => values.has(name),
      read: (name) => lookUp(values, name),
      restrict(name, legal) {
        const driver = lookUp(drivers, name);
        driver.value = legal(driver.value);
      },
      anything(name, width) {
        const signal = free.get(name) ?? io.input(`any_${name}`, width);
        free.set(name, signal);
        return signal;
      },
    });

    for (const { pin, value } of drivers.values()) pin.drive(value);
    for (const [index, { violated, shortcut }] of properties.entries()) {
      io.output(violationWire(index), violated);
      if (shortcut) io.output(shortcutWire(index), shortcut.violated);
    }
  });
  return { module, properties };
}

function lookUp<T>(pins: ReadonlyMap<string, T>, name: string): T {
  const found = pins.get(name);
  if (found === undefined) throw new Error(`the block has no such pin as ${name}`);
  return found;
}
