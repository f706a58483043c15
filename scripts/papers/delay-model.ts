// Peh and Dally, "A Delay Model and Speculative Architecture for Pipelined Routers".
import {
  type Architecture,
  delayOf,
  moduleDelays,
  pipelineFor,
  type RoutingRange,
  speculativeStage,
} from '../../analysis/delay-model.ts';
import { sum } from '../../design/numbers.ts';
import { agreement, type Exhibit, type Section } from './section.ts';

const WIDTH = 32;
const TOLERANCE = 0.1;

function tableOne(): Exhibit {
  const delays = moduleDelays({ ports: 5, vcs: 2, width: WIDTH });
  const claims: readonly (readonly [string, number, number])[] = [
    ['Wormhole switch arbiter', 9.6, delayOf(delays['switch-arbiter'])],
    ['Crossbar', 8.4, delayOf(delays.crossbar)],
    ['VC allocator, one VC', 11.8, delayOf(delays['vc-allocator-vc'])],
    ['VC allocator, one port', 13.1, delayOf(delays['vc-allocator-port'])],
    ['VC allocator, any port', 16.9, delayOf(delays['vc-allocator-any'])],
    ['Switch allocator', 10.9, delayOf(delays['switch-allocator'])],
    ['Speculative stage, one VC', 14.6, speculativeStage(delays, 'vc')],
    ['Speculative stage, one port', 14.6, speculativeStage(delays, 'port')],
    ['Speculative stage, any port', 18.3, speculativeStage(delays, 'any')],
  ];
  const rows = claims.map(([name, published, ours]) => {
    return [name, published, ours.toFixed(2), agreement(Math.abs(ours - published) <= TOLERANCE)];
  });
  return {
    title: `Table 1: delays in τ4 with 5 ports, 2 VCs and ${WIDTH} bits, to agree within ${TOLERANCE}`,
    rows: [['Module', 'Published', 'Ours', 'Agrees'], ...rows],
  };
}

/** The most VCs, as a power of two, with which routers of both 5 and 7 ports fit in so many stages. */
function mostVcs(
  architecture: Architecture,
  range: RoutingRange,
  stages: number,
  straddles: boolean,
): number {
  const fits = (vcs: number): boolean =>
    [5, 7].every((ports) => {
      const delays = moduleDelays({ ports, vcs, width: WIDTH });
      const steps = pipelineFor(architecture, delays, range, { clock: 20, straddles });
      return sum(steps.map(({ cycles }) => cycles)) <= stages;
    });
  return [32, 16, 8, 4, 2].find(fits) ?? 1;
}

function stageCounts(): Exhibit {
  const row = (architecture: Architecture, range: RoutingRange, stages: number, vcs: number) => {
    const [strict, loose] = [false, true].map((mode) => mostVcs(architecture, range, stages, mode));
    const agrees = strict !== vcs && loose === vcs ? 'with --straddle' : agreement(strict === vcs);
    return [`${architecture}, ${stages} stages`, vcs, strict, loose, agrees];
  };
  return {
    title: 'the most VCs that fit a period of 20 τ4, with 5 or 7 ports',
    rows: [
      ['Router', 'Published', 'Ours', 'With --straddle', 'Agrees'],
      row('virtual-channel', 'any', 4, 8),
      row('speculative', 'vc', 3, 16),
    ],
  };
}

export const delayModel: Section = async () => [tableOne(), stageCounts()];
