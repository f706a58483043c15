import { type Topology, toDigits } from './topology.ts';

/** Where a port leads, from any router that has a link there. */
export interface Step {
  /** What each digit of the position gains, modulo its radix. */
  readonly gains: readonly number[];
  readonly inPort: number;
}

/** By port, or nothing if some port leads different ways from different routers. */
export function stepsOf({
  links,
  position,
}: Pick<Topology, 'links' | 'position'>): Map<number, Step> | undefined {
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
