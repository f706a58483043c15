import type { LinkWire } from '../design/link.ts';
import { counted } from '../design/text.ts';
import { defineModule, delayed, type Module, type Signal } from '../hdl/index.ts';

/** The signal after a row of registers. */
export function throughStages(
  name: string,
  signal: Signal,
  stages: number,
  reset: number | undefined,
): Signal {
  let latest = signal;
  for (let stage = 1; stage <= stages; stage++) {
    latest = delayed(`${name}_stage${stage}`, latest, { reset });
  }
  return latest;
}

/** A link between routers, with `stages` registers in each direction. */
export function linkModule(wires: readonly LinkWire[], stages: number): Module {
  const description = `Delays flits, and the signals that answer them, by ${counted(stages, 'cycle')}.`;
  return defineModule(`link${stages}`, description, (io) => {
    for (const { name, width, reset } of wires) {
      const sent = io.input(`${name}_in`, width);
      io.output(`${name}_out`, throughStages(name, sent, stages, reset));
    }
  });
}
