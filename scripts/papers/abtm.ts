// Fu, Han, Li and Li, "The Abacus Turn Model": one VC of four flits. It gives no packet length.
import { resolveDesign } from '../../design/design.ts';
import type { PatternName } from '../../model/traffic/patterns.ts';
import { saturationLoad } from './saturation.ts';
import { agreement, type Section } from './section.ts';

const ROUTINGS = ['xy', 'odd-even', 'abtm-arm-wrestling', 'abtm-tug-war'];
const RUN = { warmup: 2000, cycles: 3000, step: 0.01, steps: 64 };

/** The paper's order of the routings: whether AbTM is ahead of the others, or behind them. */
const ABTM_LEADS = new Map<PatternName, boolean>([
  ['transpose', true],
  ['uniform', false],
]);

export const abtm: Section = async () => {
  const rows = [['Traffic', ...ROUTINGS, 'Published', 'Agrees']];
  for (const [traffic, leads] of ABTM_LEADS) {
    const loads = ROUTINGS.map((routing) => {
      const design = resolveDesign('network', { size: '8x8', vcs: 1, depth: 4, routing });
      return saturationLoad(design, traffic, RUN);
    });
    const [xy, oddEven, ...ours] = loads;
    const isBefore = (a: number, b: number): boolean => (leads ? a > b : a < b);
    const agrees = isBefore(oddEven, xy) && ours.every((load) => isBefore(load, oddEven));
    const published = leads ? 'AbTM first, xy last' : 'xy first, AbTM last';
    rows.push([traffic, ...loads.map((load) => load.toFixed(2)), published, agreement(agrees)]);
  }
  return [{ title: 'the load that an 8x8 mesh carries before it saturates', rows }];
};
