import type { LinkWire } from '../design/link.ts';
import { counted } from '../design/text.ts';
import { defineModule, delayed, type Module, type Signal } from '../hdl/index.ts';

/** A link between routers, with `stages` registers in each direction. */
export function linkModule(wires: readonly LinkWire[], stages: number): Module {
  const description = `Delays flits, and the signals that answer them, by ${counted(stages, 'cycle')}.`;
  return defineModule(`link${stages}`, description, (io) => {
    for (const { name, width, reset } of wires) {
      let signal: Signal = io.input(`${name}_in`, width);
      for (let stage = 1; stage <= stages; stage++) {
        signal = delayed(`${name}_stage${stage}`, signal, { reset });
      }
      io.output(`${name}_out`, signal);
    }
  });
}
