// Resets of one domain while the others run, the first of which may outlast the main reset.
import type { Setting } from './bench.ts';
import type { DomainPins } from './pins.ts';

/** Per cycle of a domain. */
const RESET_CHANCE = 0.01;
/** Long enough for its FIFOs to fill, and for the traffic behind them to back up. */
const LONGEST_RESET = 24;

/** Gives a function that sets one domain's reset in each step, just after an edge of its clock. */
export function loneResets(
  domain: DomainPins,
  { random, schedule, rate }: Setting,
  isAllowed: () => boolean = () => true,
): (step: number) => void {
  const anyLength = (): number => (random.chance(0.5) ? 1 : 1 + random.below(LONGEST_RESET));
  let cyclesLeft = random.chance(0.5) ? anyLength() : 0;
  let hasRisen = true;
  return (step) => {
    if (hasRisen) {
      const mayStart = cyclesLeft === 0 && rate === undefined && !schedule.isDraining(step);
      if (mayStart && random.chance(RESET_CHANCE) && isAllowed()) cyclesLeft = anyLength();
      domain.inReset = cyclesLeft > 0;
      if (cyclesLeft > 0) cyclesLeft--;
    }
    hasRisen = domain.rises;
  };
}
