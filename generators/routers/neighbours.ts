// Where a router's neighbours are, for logic that routes a flit on their behalf.
import type { RouterSpec } from '../../design/router.ts';
import type { Step } from '../../design/topologies/steps.ts';
import { add, lessThan, mux, named, type Signal, subtract } from '../../hdl/index.ts';
import type { RouterInputs } from './pins.ts';

/** (digit + gain) mod radix. */
function stepped(digit: Signal, gain: number, radix: number): Signal {
  if (gain === 0) return digit;
  if (radix === 2 ** digit.width) return add(digit, gain);
  return mux(lessThan(digit, radix - gain), add(digit, gain), subtract(digit, radix - gain));
}

/** What each port's neighbour has on its position pins. */
export function neighbourPositions(
  router: RouterSpec,
  pins: RouterInputs,
  steps: ReadonlyMap<number, Step>,
): Map<number, Neighbour> {
  const neighbourAt = (port: number, { gains, inPort }: Step): Neighbour => ({
    inPort,
    position: router.position.map(({ name, radix }, place) =>
      named(
        `${router.ports[port].name}_neighbour_${name}`,
        stepped(pins.position[place], gains[place], radix),
      ),
    ),
  });
  return new Map([...steps].map(([port, step]) => [port, neighbourAt(port, step)]));
}

export interface Neighbour {
  readonly inPort: number;
  readonly position: readonly Signal[];
}
