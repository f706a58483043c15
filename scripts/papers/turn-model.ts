// Glass and Ni, "The Turn Model for Adaptive Routing": 256 nodes, no VCs, and packets of 10 or 200
// flits. Their buffers hold one flit and run at full rate; ours need three for that.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { indices, sum } from '../../design/numbers.ts';
import { runOnModel } from '../../model/subject.ts';
import type { Traffic } from '../../model/traffic/traffic.ts';
import { highestLoad } from './saturation.ts';
import { agreement, type Section } from './section.ts';
import { BERNOULLI, mixedLengths, patternTraffic } from './traffic.ts';

const NODES = 256;
const RUN = { warmup: 2000, cycles: 12_000, seed: 1 };
const LENGTHS = mixedLengths([10, 200]);
/** A ratio agrees if it is within this share of the published one, which is a round number. */
const TOLERANCE = 0.25;

type Permutation = (node: number) => number;

/** The node whose bit i is `bitOf(the sender's bits, i)`. */
function byBits(bitOf: (bits: readonly number[], place: number) => number): Permutation {
  return (node) => {
    const bits = indices(8).map((place) => (node >> place) & 1);
    return sum(indices(8).map((place) => bitOf(bits, place) << place));
  };
}

const meshTranspose: Permutation = (node) => 15 - (node >> 4) + 16 * (15 - (node & 15));
const cubeTranspose = byBits((bits, place) => bits[(place + 4) % 8] ^ Number(place % 4 === 0));
const reverseFlip = byBits((bits, place) => 1 - bits[7 - place]);

function trafficAt(rate: number, partnerOf?: Permutation): Traffic {
  if (!partnerOf) return patternTraffic('uniform', rate, LENGTHS);
  const flows = indices(NODES).map((source) => ({
    source,
    destination: partnerOf(source),
    rate,
    lengths: LENGTHS,
  }));
  return {
    kind: 'flows',
    flows: flows.filter((flow) => flow.source !== flow.destination),
    ...BERNOULLI,
  };
}

interface Network {
  readonly name: string;
  readonly settings: Settings;
  readonly plain: string;
  readonly adaptive: string;
  /** Of the search for the sustained load, in flits per sender per cycle. */
  readonly step: number;
}

const MESH: Network = {
  name: 'Mesh',
  settings: { size: '16x16' },
  plain: 'xy',
  adaptive: 'negative-first',
  step: 0.005,
};
const CUBE: Network = {
  name: '8-cube',
  settings: { topology: 'hypercube', size: NODES },
  plain: 'e-cube',
  adaptive: 'p-cube',
  step: 0.02,
};
const STEPS = 32;

function sustained(
  { settings, plain, step }: Network,
  routing: string,
  partnerOf?: Permutation,
): number {
  const selection = routing === plain ? undefined : 'lowest-dimension';
  const router = { vcs: 1, depth: 3, arbiter: 'local-fcfs', routing, selection };
  const design = resolveDesign('network', { ...settings, ...router });
  return highestLoad({ step, steps: STEPS }, (rate) =>
    runOnModel(design, { ...RUN, traffic: trafficAt(rate, partnerOf) }),
  );
}

/** Without a published ratio, the claim is that adaptive routing loses. */
function claim(network: Network, pattern: string, partnerOf?: Permutation, published?: number) {
  const [plain, adaptive] = [network.plain, network.adaptive].map((routing) =>
    sustained(network, routing, partnerOf),
  );
  const ratio = adaptive / plain;
  const agrees = published ? Math.abs(ratio / published - 1) <= TOLERANCE : ratio < 1;
  const loads = [plain, adaptive].map((load) => load.toFixed(3));
  return [
    `${network.name}, ${pattern}`,
    ...loads,
    published ?? 'below 1',
    ratio.toFixed(2),
    agreement(agrees),
  ];
}

export const turnModel: Section = async () => [
  {
    title: 'sustained flits per sender per cycle, and their ratio, to agree within a quarter',
    rows: [
      ['Traffic', 'Dimension order', 'Adaptive', 'Published ratio', 'Ours', 'Agrees'],
      claim(MESH, 'uniform'),
      claim(MESH, 'transpose', meshTranspose, 2),
      claim(CUBE, 'uniform'),
      claim(CUBE, 'transpose', cubeTranspose, 2),
      claim(CUBE, 'reverse-flip', reverseFlip, 4),
    ],
  },
];
