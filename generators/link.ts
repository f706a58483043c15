import type { RouterSpec } from '../design/router.ts';
import { counted } from '../design/text.ts';
import { defineModule, delayed, type Module, type Signal } from '../hdl/index.ts';

/** A link between routers, with `stages` registers in each direction. */
export function linkModule({ vcs, flit }: RouterSpec, stages: number): Module {
  const description = `Delays flits, and the credits that answer them, by ${counted(stages, 'cycle')}.`;
  return defineModule(`link${stages}`, description, (io) => {
    const pipe = (name: string, width: number, reset?: number): void => {
      let signal: Signal = io.input(`${name}_in`, width);
      for (let stage = 1; stage <= stages; stage++) {
        signal = delayed(`${name}_stage${stage}`, signal, { reset });
      }
      io.output(`${name}_out`, signal);
    };
    pipe('valid', vcs, 0);
    // A flit counts only with its valid bit, so it needs no reset.
    pipe('flit', flit.width);
    pipe('credit', vcs, 0);
  });
}
