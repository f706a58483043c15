import type { Design } from '../../design/design.ts';
import type { Statistics } from '../../model/simulate.ts';
import { runOnModel } from '../../model/subject.ts';
import { fixedLength } from '../../model/traffic/lengths.ts';
import { centreOf, type PatternName } from '../../model/traffic/patterns.ts';
import { patternTraffic } from './traffic.ts';

/** The highest of the whole numbers from 0 to below `limit` at which a run does not saturate. */
export function highestCarried(limit: number, saturates: (steps: number) => boolean): number {
  let [carried, refused] = [0, limit];
  while (refused - carried > 1) {
    const steps = (carried + refused) >> 1;
    if (saturates(steps)) refused = steps;
    else carried = steps;
  }
  return carried;
}

/** The loads to try are fewer than `steps` times `step`. */
interface Grain {
  readonly step: number;
  readonly steps: number;
}

/** The highest of those loads at which a run does not saturate. */
export function highestLoad({ step, steps }: Grain, runAt: (rate: number) => Statistics): number {
  return step * highestCarried(steps, (count) => runAt(count * step).saturated);
}

interface Search extends Grain {
  readonly warmup: number;
  readonly cycles: number;
}

const HOTSPOT_SHARE = 0.1;

/** The highest load of four-flit packets, in flits per node per cycle, that does not saturate. */
export function saturationLoad(
  design: Design<'network'>,
  pattern: PatternName,
  { step, steps, ...run }: Search,
): number {
  const hotspots =
    pattern === 'hotspot'
      ? { nodes: [centreOf(design.topology)], share: HOTSPOT_SHARE }
      : undefined;
  return highestLoad({ step, steps }, (rate) => {
    const traffic = patternTraffic(pattern, rate, fixedLength(4), hotspots);
    return runOnModel(design, { ...run, seed: 1, traffic });
  });
}
