// Which of two free ports a head prefers. All heads of a router share the answer, unless a listener
// (generators/congestion) gives them their own.
import type { SelectionKind } from '../../design/catalog/selections.ts';
import { indexWidth } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import {
  add,
  anyBit,
  bit,
  bits,
  HIGH,
  lessThan,
  named,
  not,
  register,
  resize,
  type Signal,
  subtract,
} from '../../hdl/index.ts';
import { LFSR_WIDTH, lfsrStep } from '../parts/lfsr.ts';

/** High while the first port is preferred to the second. */
export type Beats = (port: number, rival: number) => Signal;

/** What goes out at a port, and what comes back, one-hot by VC. */
export interface Traffic {
  readonly valid: Signal;
  readonly credit: Signal;
  /** Credits may come for several VCs at once. */
  readonly isBunched?: boolean;
}

/** Its function is asked only whether a lower port beats a higher one. */
type Selection = (router: RouterSpec, traffic: readonly Traffic[]) => Beats;

const bufferLevel: Selection = ({ ports }, traffic) => {
  const owed = ports.map(({ name, outputVcs, credits }, port) => {
    const count = register(`${name}_owed`, indexWidth(outputVcs * credits + 1), {
      reset: 0,
      note: 'credits that are out, over all VCs',
    });
    const one = (vcs: Signal): Signal => resize(anyBit(vcs), count.width);
    const { valid, credit, isBunched } = traffic[port];
    const returns = (isBunched ? bits(credit) : [credit]).map(one);
    count.next(returns.reduce((rest, back) => subtract(rest, back), add(count, one(valid))));
    return count;
  });
  return (lower, higher) => not(lessThan(owed[higher], owed[lower]));
};

const random: Selection = () => {
  const noise = register('selection_lfsr', LFSR_WIDTH, { reset: 1 });
  noise.next(lfsrStep(noise));
  // The scores are the ports' numbers ^ noise, so the highest bit in which they differ decides.
  return (lower, higher) => bit(noise, 31 - Math.clz32(lower ^ higher));
};

const CIRCUITS: Record<SelectionKind, Selection> = {
  'buffer-level': bufferLevel,
  random,
  'lowest-dimension': () => () => HIGH,
};

/** An order among named things, with one comparison for each pair that is asked about. */
export function comparedOnce(
  prefix: string,
  things: readonly { readonly name: string }[],
  lowerWins: Beats,
): Beats {
  const verdicts = things.map((): Signal[] => []);
  const verdict = (lower: number, higher: number): Signal => {
    const name = `${prefix}${things[lower].name}_before_${things[higher].name}`;
    verdicts[lower][higher] ??= named(name, lowerWins(lower, higher));
    return verdicts[lower][higher];
  };
  return (port, rival) => (port < rival ? verdict(port, rival) : not(verdict(rival, port)));
}

export function selection(router: RouterSpec, traffic: readonly Traffic[]): Beats {
  const { ports, selection: kind = 'lowest-dimension' } = router;
  return comparedOnce('', ports, CIRCUITS[kind](router, traffic));
}
