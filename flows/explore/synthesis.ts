// A design's cost and clock period.
import type { Design } from '../../design/design.ts';
import { liveRouters } from '../../design/topologies/graph.ts';
import { OPENSTA } from '../synth/asic.ts';
import { NEXTPNR } from '../synth/ice40.ts';
import { readLibrary } from '../synth/liberty.ts';
import { type Synthesis, type SynthesisOptions, synthesize } from '../synth/synthesize.ts';
import type { Target } from '../synth/targets.ts';
import { runTool } from '../tool.ts';
import { yosysVersion } from '../yosys.ts';
import type { Scope } from './options.ts';

export interface SynthesisFlow extends Pick<SynthesisOptions, 'liberty' | 'device'> {
  readonly target: Target;
  readonly scope: Scope;
}

/** Of the whole network. */
export interface Cost {
  readonly area: number;
  readonly flops: number;
  readonly blockRams: number;
  readonly periodNs: number | null;
  /** Why the device cannot hold what was synthesized. */
  readonly unfit: string | null;
}

interface Meter<T extends Target> {
  readonly areaUnit: string;
  cost(result: Synthesis<T>): Pick<Cost, 'area'> & Partial<Cost>;
  /** What the figures depend on besides Yosys. Throws if any of it is missing. */
  tools?(flow: SynthesisFlow): Promise<string[]>;
}

const FPGA_COUNTS: Meter<'ecp5' | 'xilinx'> = {
  areaUnit: 'LUTs',
  cost: ({ luts, blockRams }) => ({ area: luts, blockRams }),
};

const METERS: { [T in Target]: Meter<T> } = {
  generic: { areaUnit: 'gates', cost: ({ gates, flops }) => ({ area: gates + flops }) },
  asic: {
    areaUnit: 'µm²',
    cost: ({ area, periodNs }) => ({ area, periodNs }),
    tools: async ({ liberty }) => [readLibrary(liberty).text, await runTool(OPENSTA, ['-version'])],
  },
  ice40: {
    areaUnit: 'LUTs',
    cost: ({ luts, blockRams, periodNs, unrouted }) => ({
      area: luts,
      blockRams,
      periodNs,
      unfit: unrouted,
    }),
    tools: async () => [await runTool(NEXTPNR, ['--version'])],
  },
  ecp5: FPGA_COUNTS,
  xilinx: FPGA_COUNTS,
};

export function areaUnitOf(target: Target): string {
  return METERS[target].areaUnit;
}

export async function toolsFor(flow: SynthesisFlow): Promise<string[]> {
  return [await yosysVersion(), ...((await METERS[flow.target].tools?.(flow)) ?? [])];
}

type Part = (network: Design<'network'>) => { readonly design: Design; readonly copies: number };

export const PARTS: Record<Scope, Part> = {
  // The very module that the network places at each position, with its own routing.
  router: (network) => ({
    design: { ...network, block: 'router' },
    copies: liveRouters(network.topology).length,
  }),
  network: (design) => ({ design, copies: 1 }),
};

export async function measureCost<T extends Target>(
  network: Design<'network'>,
  { target, scope, ...options }: SynthesisFlow & { readonly target: T },
): Promise<Cost> {
  const { design, copies } = PARTS[scope](network);
  const result = await synthesize<T>(design, target, options);
  const { area, blockRams = 0, periodNs = null, unfit = null } = METERS[target as T].cost(result);
  return {
    area: copies * area,
    flops: copies * result.flops,
    blockRams: copies * blockRams,
    periodNs,
    unfit,
  };
}
