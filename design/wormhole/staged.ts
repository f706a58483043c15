// A wormhole pipeline as two choices of where its registers go; see docs/wormhole.md.
import { type Pipeline, ROUTES_LATE } from '../catalog/pipeline-entry.ts';
import { isPlain, type LinkSettings, planLinks, wormholeTraits } from './links.ts';
import { LOOKAHEAD, type Lookahead, readLookahead } from './lookahead.ts';

export type RouteStage = 'none' | 'ctrl' | 'data';
export type AllocationStage = 'none' | 'masked' | 'stored' | 'data' | 'held';

export interface WormholeSettings extends LinkSettings {
  readonly rc: RouteStage;
  readonly sa: AllocationStage;
  readonly lookahead: Lookahead;
}

/** What a stage adds to a hop, to the credit loop, and to the idle cycles after each packet. */
interface Cost {
  readonly hop: number;
  readonly loop: number;
  readonly idle: number;
}

const ROUTE_COSTS: Record<RouteStage, Cost & { readonly slots: number }> = {
  none: { hop: 0, loop: 0, idle: 0, slots: 0 },
  ctrl: { hop: 1, loop: 0, idle: 1, slots: 0 },
  data: { hop: 1, loop: 1, idle: 0, slots: 1 },
};

interface AllocationCost extends Cost {
  readonly lag: number;
  readonly cyclesPerFlit: number;
}

const ALLOCATION_COSTS: Record<AllocationStage, AllocationCost> = {
  none: { hop: 0, loop: 0, idle: 0, lag: 1, cyclesPerFlit: 1 },
  masked: { hop: 1, loop: 2, idle: 0, lag: 2, cyclesPerFlit: 2 },
  stored: { hop: 1, loop: 0, idle: 1, lag: 2, cyclesPerFlit: 1 },
  data: { hop: 1, loop: 1, idle: 0, lag: 2, cyclesPerFlit: 1 },
  held: { hop: 1, loop: 0, idle: 1, lag: 1, cyclesPerFlit: 1 },
};

/** With neither stage: a cycle in the router and one on the link, and the same for the credit. */
export const BARE_HOP = 2;
export const BARE_LOOP = 4;

export function bestRate(cyclesPerFlit: number, idle: number): string {
  const cycles = `${cyclesPerFlit === 1 ? '' : cyclesPerFlit}L${idle === 0 ? '' : ` + ${idle}`}`;
  return `An input passes a packet of L flits every ${cycles} cycles at best.`;
}

export function staged(rc: RouteStage, sa: AllocationStage): Pipeline {
  const route = ROUTE_COSTS[rc];
  const { lag, cyclesPerFlit, ...allocation } = ALLOCATION_COSTS[sa];
  const idle = route.idle + allocation.idle;
  const traits = wormholeTraits(
    lag,
    Math.max(BARE_LOOP, (BARE_LOOP + allocation.loop) / cyclesPerFlit),
  );
  const mayLookAhead = rc === 'none';
  return {
    ...traits,
    options: mayLookAhead ? [...traits.options, LOOKAHEAD] : traits.options,
    lacks: ROUTES_LATE,
    plan(options, basis, surroundings) {
      const { settings, plan } = planLinks(options, basis, lag, basis.depth + route.slots);
      const lookahead: Lookahead = mayLookAhead
        ? readLookahead(options, basis, surroundings)
        : { kind: 'none' };
      const isGapless = idle === 0 && cyclesPerFlit === 1 && isPlain(basis, settings);
      return {
        ...plan,
        family: { wormhole: { ...settings, rc, sa, lookahead } },
        cyclesPerHop: BARE_HOP + route.hop + allocation.hop,
        creditLoop: BARE_LOOP + route.loop + allocation.loop,
        cyclesPerFlit,
        ...(!isGapless && { rate: bestRate(cyclesPerFlit, idle) }),
        wires:
          lookahead.kind === 'input'
            ? [{ name: 'route', width: basis.ports.length, runs: 'forward' }]
            : [],
      };
    },
  };
}
