// One node of the round-robin tree, written out gate by gate. With so few gates their grouping
// decides how well they map, so check any change with `npm run bench -- arbiters`.
import { and, bits, concat, named, not, or, register, type Signal } from '../../hdl/index.ts';
import { type ArbiterPins, isServed } from './pins.ts';

export function roundRobinOfFour(pins: ArbiterPins): Signal {
  const after = register('after', 3, {
    reset: 0,
    note: 'which of inputs 1 to 3 lie above the last winner',
  });
  const [req0, req1, req2, req3] = bits(pins.request);
  const [after1, after2, after3] = bits(after);
  const [early1, early2, early3] = [and(req1, after1), and(req2, after2), and(req3, after3)];
  const noneEarlyAbove1 = not(or(early2, early3));
  const noneEarly = not(or(early1, early2, early3));

  const below1 = named('below1', and(noneEarlyAbove1, not(early1), req0), 'Where the winner is.');
  const below2 = named('below2', or(and(or(req0, req1), noneEarlyAbove1), early1));
  const below3 = named('below3', or(and(or(req0, req1, req2), noneEarly), or(early1, early2)));
  after.next(concat([below1, below2, below3]), isServed(pins));

  // Input 2 is compared with input 3 directly, as below3 settles last.
  const grant2 = and(or(after2, not(early3)), not(below2), req2);
  return concat([below1, and(below2, not(below1)), grant2, and(req3, not(below3))]);
}
