// Look-ahead routing, which changes the circuit and neither a route nor a cycle.
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption } from '../options/types.ts';
import type { RouterBasis, Surroundings } from '../router.ts';
import { toDigits } from '../topologies/topology.ts';

/** Where a port leads, from any router that has a link there. */
export interface Step {
  /** What each digit of the position gains, modulo its radix. */
  readonly gains: readonly number[];
  readonly inPort: number;
}

export type Lookahead =
  | { readonly kind: 'none' | 'link' }
  | { readonly kind: 'input'; readonly steps: ReadonlyMap<number, Step> };

export const LOOKAHEAD: DefaultedOption<Lookahead['kind']> = {
  name: 'lookahead',
  summary: 'Route a flit as it arrives (link), or in the router before (input)',
  type: choice(['none', 'link', 'input']),
  default: 'none',
};

/** By port, or nothing if some port leads different ways from different routers. */
function stepsOf({ links, position }: Surroundings): Map<number, Step> | undefined {
  const steps = new Map<number, Step>();
  for (const { from, to } of links) {
    const [here, there] = [from, to].map(({ router }) => toDigits(router, position));
    const gains = position.map(({ radix }, place) => (there[place] - here[place] + radix) % radix);
    const known = steps.get(from.port) ?? { gains, inPort: to.port };
    if (known.inPort !== to.port || `${known.gains}` !== `${gains}`) return undefined;
    steps.set(from.port, known);
  }
  return steps;
}

function obstacle({ routing }: RouterBasis): string | undefined {
  if (routing.adaptive) return `${routing.name} routing chooses a port only when the head is there`;
  if (routing.stateWidth > 0) return `${routing.name} routing keeps state in the header`;
  if (routing.config.length > 0) return `${routing.name} routing reads each router's own pins`;
  return undefined;
}

export function readLookahead(
  options: OptionReader,
  basis: RouterBasis,
  surroundings: Surroundings,
): Lookahead {
  const kind = options.read(LOOKAHEAD);
  if (kind !== 'input') return { kind };
  const steps = stepsOf(surroundings);
  const reason = obstacle(basis);
  if (steps && !reason) return { kind, steps };
  const why = reason ?? "in this topology a router cannot tell its neighbours' positions";
  throw options.refuse(LOOKAHEAD, `cannot work: ${why}. Use link.`);
}
