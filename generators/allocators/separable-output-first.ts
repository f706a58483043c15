import type { AllocatorSpec } from '../../design/router.ts';
import { bit, or, wire } from '../../hdl/index.ts';
import { arbitrateFavouring } from './favouring-arbiter.ts';
import { type Grid, pickInputs, pickOutputs } from './grid.ts';
import type { Pairs } from './pairs.ts';

export function separableOutputFirst(spec: AllocatorSpec, { asks, flows }: Pairs): Grid {
  const taken = wire('taken', spec.ports, 'Outputs whose pick was accepted.');
  const offers = pickInputs(spec, (output, own) =>
    arbitrateFavouring(`out${output}`, spec.arbiter, {
      request: own(asks),
      favourite: own(flows),
      used: bit(taken, output),
    }),
  );
  const matches = pickOutputs(spec, (input, own) =>
    arbitrateFavouring(`in${input}`, spec.arbiter, { request: own(offers), favourite: own(flows) }),
  );
  taken.drive(or(...matches));
  return matches;
}
