// Ebrahimi et al., "HARAQ: Congestion-Aware Learning Model for Highly Adaptive Routing Algorithm in
// On-Chip Networks": an 8x8 double-Y mesh, buffers of eight flits, and packets of one to five.
import { resolveDesign } from '../../design/design.ts';
import { runOnModel } from '../../model/subject.ts';
import { highestLoad } from './saturation.ts';
import { agreement, type Section } from './section.ts';
import { patternTraffic } from './traffic.ts';

const RUN = { warmup: 2000, cycles: 3000, seed: 1 };
const STEPS = 32;
const LENGTHS = [{ shortest: 1, longest: 5, weight: 1 }];
/** The paper compares latencies just below the baseline's saturation. */
const NEAR_SATURATION = 0.9;

const ROUTERS = [
  { routing: 'mad-y', selection: 'c-routing' },
  { routing: 'hara', selection: 'haraq' },
];

const CLAIMS = [
  { pattern: 'uniform', hotspots: undefined, step: 0.0125, ratio: 0.82 },
  { pattern: 'hotspot', hotspots: { nodes: [36], share: 0.1 }, step: 0.005, ratio: 0.69 },
] as const;

export const haraq: Section = async () => {
  const designs = ROUTERS.map((router) =>
    resolveDesign('network', { size: '8x8', depth: 8, ...router }),
  );
  const rows = CLAIMS.map(({ pattern, hotspots, step, ratio }) => {
    const runs = designs.map(
      (design) => (rate: number) =>
        runOnModel(design, { ...RUN, traffic: patternTraffic(pattern, rate, LENGTHS, hotspots) }),
    );
    const loads = runs.map((run) => highestLoad({ step, steps: STEPS }, run));
    const rate = NEAR_SATURATION * loads[0];
    const results = runs.map((run) => run(rate));
    const means = results.map(({ latency }) => latency.mean ?? Infinity);
    const ours = means[1] / means[0];
    return [
      pattern,
      loads.map((load) => load.toFixed(3)).join(' / '),
      rate.toFixed(3),
      results
        .map(({ saturated }, i) => (saturated ? 'saturated' : means[i].toFixed(1)))
        .join(' / '),
      ratio,
      ours.toFixed(2),
      agreement(1 - ours >= (1 - ratio) / 2),
    ];
  });
  const headings = [
    'Traffic',
    'Saturation',
    'Load',
    'Latency',
    'Published ratio',
    'Ours',
    'Agrees',
  ];
  return [
    {
      title:
        "C-routing / HARAQ, and HARAQ's latency over C-routing's, to agree if half the gain shows",
      rows: [headings, ...rows],
    },
  ];
};
