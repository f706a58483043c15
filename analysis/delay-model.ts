// Peh and Dally's delay model: logical-effort equations for a router's modules, and the pipeline
// that they need at a clock period. See docs/estimate.md.
import { log2Ceiling, sum } from '../design/numbers.ts';

/** What routing offers a head: one VC, the VCs of one port, or those of several ports. */
export type RoutingRange = 'vc' | 'port' | 'any';

export interface RouterSize {
  readonly ports: number;
  readonly vcs: number;
  readonly width: number;
}

/** In τ4, the delay of an inverter that drives four like it. */
export interface ModuleDelay {
  /** From its inputs to its outputs. */
  readonly latency: number;
  /** What it needs after that, such as a priority update, before it can start again. */
  readonly overhead: number;
}

/** The equations are in τ, the delay of an inverter that drives one like it. */
const TAU_PER_TAU4 = 5;
const PRIORITY_UPDATE = 9;

const log4 = (value: number): number => Math.log2(value) / 2;
const log8 = (value: number): number => Math.log2(value) / 3;

function inTau(latency: number, overhead = 0): ModuleDelay {
  return { latency: latency / TAU_PER_TAU4, overhead: overhead / TAU_PER_TAU4 };
}

const matrixArbiter = (inputs: number): ModuleDelay =>
  inTau(21.5 * log4(inputs) + 14 + 1 / 12, PRIORITY_UPDATE);

const twoArbiters = (effort: number): ModuleDelay => inTau(effort + 20 + 5 / 6, PRIORITY_UPDATE);

export function moduleDelays({ ports: p, vcs: v, width: w }: RouterSize) {
  return {
    'switch-arbiter': matrixArbiter(p),
    crossbar: inTau(9 * log8(w * Math.floor(p / 2)) + 6 * log2Ceiling(p) + 6),
    'vc-allocator-vc': matrixArbiter(p * v),
    'vc-allocator-port': twoArbiters(16.5 * log4(p * v) + 16.5 * log4(v)),
    'vc-allocator-any': twoArbiters(33 * log4(p * v)),
    'switch-allocator': twoArbiters(11.5 * log4(p) + 23 * log4(v)),
    'speculative-allocator': inTau(18 * log4(p) + 23 * log4(v) + 24 + 5 / 6),
    combiner: inTau(6.5 * log4(p * v) + 5 + 1 / 3),
  } satisfies Record<string, ModuleDelay>;
}

export type ModuleDelays = ReturnType<typeof moduleDelays>;

/** Modules in a row, of which only the last one's overhead is exposed. */
export function delayOf(...modules: readonly ModuleDelay[]): number {
  return sum(modules.map(({ latency }) => latency)) + (modules.at(-1)?.overhead ?? 0);
}

/** The VC allocator and the speculative one side by side. Their updates hide behind the combiner. */
function sideBySide(delays: ModuleDelays, range: RoutingRange): ModuleDelay {
  const both = [delays[`vc-allocator-${range}`], delays['speculative-allocator']];
  return { latency: Math.max(...both.map(({ latency }) => latency)), overhead: 0 };
}

export function speculativeStage(delays: ModuleDelays, range: RoutingRange): number {
  return delayOf(sideBySide(delays, range), delays.combiner);
}

export type Architecture = 'wormhole' | 'virtual-channel' | 'speculative';

/** Work between two registers. It takes several cycles if it is longer than the clock period. */
export interface Step {
  readonly modules: readonly string[];
  /** Null for routing, which the model gives a cycle whatever the clock. */
  readonly delay: number | null;
  readonly cycles: number;
}

export interface Timing {
  /** The clock period, in τ4. */
  readonly clock: number;
  /** A register may fall inside an allocator, and the combiner may join the crossbar. */
  readonly straddles: boolean;
}

type Named = readonly [name: string, delay: ModuleDelay];

function stepOf(parts: readonly Named[], clock: number): Step {
  const delay = delayOf(...parts.map(([, one]) => one));
  return { modules: parts.map(([name]) => name), delay, cycles: Math.ceil(delay / clock) };
}

/** Each stage takes the next modules for as long as they fit. */
function packed(parts: readonly Named[], { clock, straddles }: Timing): Step[] {
  if (straddles) return [stepOf(parts, clock)];
  const stages: Named[][] = [];
  for (const part of parts) {
    const open = stages.at(-1);
    if (open && stepOf([...open, part], clock).cycles === 1) open.push(part);
    else stages.push([part]);
  }
  return stages.map((stage) => stepOf(stage, clock));
}

export function pipelineFor(
  architecture: Architecture,
  delays: ModuleDelays,
  range: RoutingRange,
  timing: Timing,
): Step[] {
  const part = (name: keyof ModuleDelays): Named => [name, delays[name]];
  const vcAllocator = `vc-allocator-${range}` as const;
  const both: Named = [`${vcAllocator} | speculative-allocator`, sideBySide(delays, range)];
  const combinesLate = architecture === 'speculative' && timing.straddles;
  const allocation: Record<Architecture, Named[]> = {
    wormhole: [part('switch-arbiter')],
    'virtual-channel': [part(vcAllocator), part('switch-allocator')],
    speculative: combinesLate ? [both] : [both, part('combiner')],
  };
  const traversal = [...(combinesLate ? [part('combiner')] : []), part('crossbar')];
  return [
    { modules: ['routing'], delay: null, cycles: 1 },
    ...packed(allocation[architecture], timing),
    stepOf(traversal, timing.clock),
  ];
}
