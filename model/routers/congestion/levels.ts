// The levels that routers give one another's arbiters: "Arbiters" in docs/congestion.md.
import { HIGHEST_LEVEL, LEVEL_WIRE } from '../../../design/congestion/settings.ts';
import { type BankPlan, wireIndex } from '../bank.ts';
import { type Heard, type Sense, tell } from './sense.ts';

export interface Gauge {
  /** What an output is to send in the next cycle, before it is capped. */
  measure(router: number, output: number): number;
  /** An endpoint input's level is what its router sends, rather than zero. */
  readonly servesEndpoints: boolean;
}

/** Keeps `levels`, which the allocators read by port, up to date. */
export function exchangeLevels(
  { spec }: BankPlan,
  heard: Heard,
  levels: Uint8Array,
  { measure, servesEndpoints }: Gauge,
): Sense {
  const { ports } = spec;
  const wire = wireIndex(spec, LEVEL_WIRE);
  const sending = new Uint8Array(levels.length);
  return {
    begin(_inputs, outputs) {
      for (let port = 0; port < levels.length; port++) {
        const index = port % ports.length;
        const isLink = ports[index].role === 'link';
        if (!isLink && !servesEndpoints) continue;
        levels[port] = isLink ? heard.at(port, wire) : sending[port];
        sending[port] = Math.min(HIGHEST_LEVEL, measure((port - index) / ports.length, index));
        if (isLink) tell(outputs, port, wire, sending[port]);
      }
    },
  };
}
