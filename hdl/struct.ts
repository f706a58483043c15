import { concat, requireWidth, slice } from './bits.ts';
import { CircuitError } from './error.ts';
import type { Signal } from './nodes.ts';

export interface StructField {
  readonly name: string;
  readonly width: number;
}

/** Named fields packed into one signal, the first in the low bits. */
export interface Struct {
  readonly width: number;
  pack(values: Readonly<Record<string, Signal>>): Signal;
  unpack(signal: Signal): Record<string, Signal>;
}

export function struct(fields: readonly StructField[]): Struct {
  const width = fields.reduce((sum, field) => sum + field.width, 0);
  return {
    width,
    pack(values) {
      const parts = fields.map((field) => {
        const value = values[field.name];
        if (!value) throw new CircuitError(`field ${field.name} is not driven`);
        requireWidth(`field ${field.name}`, value, field.width);
        return value;
      });
      return concat(parts);
    },
    unpack(signal) {
      requireWidth('a packed struct', signal, width);
      const values: Record<string, Signal> = {};
      let offset = 0;
      for (const field of fields) {
        values[field.name] = slice(signal, offset, field.width);
        offset += field.width;
      }
      return values;
    },
  };
}
