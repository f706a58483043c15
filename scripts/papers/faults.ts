// Ebrahimi, Daneshtalab and Plosila on HiPFaR, and Ebrahimi on RR: delivery under random faults.
import { resolveDesign } from '../../design/design.ts';
import { type FaultKind, possibleFaults } from '../../design/topologies/faults.ts';
import { type FaultSweep, sweepFaults } from '../../flows/fault-sweep.ts';
import { agreement, type Section } from './section.ts';

const COUNTS = [1, 2, 3, 4, 5, 6];
const SAMPLES = 250;
/** These algorithms are free only if their dependency graph has no cycle, so no search is needed. */
const BUDGET = 1;

type Share = (sweep: FaultSweep) => number;

const delivered: Share = (sweep) => sweep.delivered ?? 0;
const lossless: Share = ({ sets, cut, withLosses }) => (sets - cut - withLosses) / sets;
const acyclic: Share = ({ sets, cut, withCycles }) => 1 - withCycles / (sets - cut);

interface Claim {
  readonly routing: string;
  readonly size: string;
  readonly kind: FaultKind;
  readonly measure: string;
  readonly share: Share;
  /** The published share under the most faults. */
  readonly least: number;
}

const WHOLE = { kind: 'any', measure: 'networks that lose nothing', share: lossless } as const;
const CLAIMS: readonly Claim[] = [
  {
    routing: 'hipfar',
    size: '8x8',
    kind: 'router',
    measure: 'frames delivered',
    share: delivered,
    least: 0.98,
  },
  { ...WHOLE, routing: 'rr-2d', size: '8x8', least: 0.4 },
  { ...WHOLE, routing: 'rr-3d', size: '4x4x4', least: 0.18 },
];

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function sweepsOf({ routing, size, kind }: Claim): FaultSweep[] {
  const design = resolveDesign('network', { routing, size });
  const candidates = possibleFaults(design.topology, kind);
  return COUNTS.map((count) =>
    sweepFaults(design, { candidates, count, samples: SAMPLES, seed: 1 }, { budget: BUDGET }),
  );
}

export const faults: Section = async () => {
  const results = CLAIMS.map((claim) => ({ ...claim, sweeps: sweepsOf(claim) }));
  const headings = COUNTS.map(String);
  const claims = results.map(({ routing, measure, share, least, sweeps }) => {
    const ours = sweeps.map(share);
    const agrees = ours.every((value) => value >= least);
    return [`${routing}: ${measure}`, ...ours.map(percent), percent(least), agreement(agrees)];
  });
  const others = results.flatMap(({ routing, share, sweeps }) => [
    ...(share === delivered
      ? []
      : [[`${routing}: frames delivered`, ...sweeps.map(delivered).map(percent)]]),
    [`${routing}: networks without a cycle`, ...sweeps.map(acyclic).map(percent)],
  ]);
  return [
    {
      title: 'reliability by the number of faults',
      rows: [['Claim', ...headings, 'Published, at 6', 'Agrees'], ...claims],
    },
    { title: 'what the papers do not report', rows: [['Measure', ...headings], ...others] },
  ];
};
