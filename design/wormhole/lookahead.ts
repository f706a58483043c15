// Look-ahead routing, which changes the circuit and neither a route nor a cycle.
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption } from '../options/types.ts';
import type { RouterBasis, Surroundings } from '../router.ts';
import { type Step, stepsOf } from '../topologies/steps.ts';

export type Lookahead =
  | { readonly kind: 'none' | 'link' }
  | { readonly kind: 'input'; readonly steps: ReadonlyMap<number, Step> };

export const LOOKAHEAD: DefaultedOption<Lookahead['kind']> = {
  name: 'lookahead',
  summary: 'Route a flit as it arrives (link), or in the router before (input)',
  type: choice(['none', 'link', 'input']),
  default: 'none',
};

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
