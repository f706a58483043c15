// Dead routers and links. See docs/faults.md.
import type { Config, OptionReader } from '../options/reader.ts';
import { list, type Option, text } from '../options/types.ts';
import { counted, listed } from '../text.ts';
import { liveRouters, neighbours, separated } from './graph.ts';
import { withoutRouters } from './missing.ts';
import type { Link, Topology } from './topology.ts';

/** A router, or the two routers at the ends of a link. */
export type Fault = readonly number[];

export const FAULTS: Option<readonly string[]> = {
  name: 'faults',
  summary: 'Dead routers and links, such as 5,1-2 for router 5 and the link between 1 and 2',
  type: list(
    text('a router number, or a link as two of them, such as 1-2', (item) =>
      /^\d+(-\d+)?$/.test(item),
    ),
  ),
};

/** As `--faults` takes it. */
function faultName(fault: Fault): string {
  return fault.join('-');
}

function faultOn({ from, to }: Link): Fault {
  return [from.router, to.router].sort((a, b) => a - b);
}

/** Each link that could still fail, once for both of its directions. */
function linkFaults({ links }: Topology): Fault[] {
  return [...new Map(links.map(faultOn).map((fault) => [faultName(fault), fault])).values()];
}

export const FAULT_KINDS = ['any', 'router', 'link'] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export function possibleFaults(topology: Topology, kind: FaultKind = 'any'): Fault[] {
  return [
    ...(kind === 'link' ? [] : liveRouters(topology).map((router) => [router])),
    ...(kind === 'router' ? [] : linkFaults(topology)),
  ];
}

export function withFaults(topology: Topology, faults: readonly Fault[]): Topology {
  const names = new Set(faults.map((fault) => faultName(fault.toSorted((a, b) => a - b))));
  const routers = faults.filter(({ length }) => length === 1).flat();
  const rest = withoutRouters(topology, new Set([...topology.deadRouters, ...routers]));
  const live = new Set(rest.links.filter((link) => !names.has(faultName(faultOn(link)))));
  return {
    ...rest,
    description: `${topology.description} (${counted(names.size, 'fault')})`,
    links: [...live],
    deadLinks: [...(topology.deadLinks ?? []), ...topology.links.filter((link) => !live.has(link))],
  };
}

/** Why no network can be built from what faults have left of a topology, if none can. */
export function ruinOf(rest: Topology, whole: Topology): string | undefined {
  if (rest.deadNodes.length === rest.nodes.length) return 'leaves no node';
  const pair = separated(rest, liveRouters(rest));
  // The routers of a one-way multistage network never did all reach one another.
  if (!pair || separated(whole, liveRouters(whole))) return undefined;
  return `cuts router ${pair[0]} off from router ${pair[1]}: name the routers of one side as well`;
}

function readFault(item: string, topology: Topology, options: OptionReader): Fault {
  const fault = item.split('-').map(Number);
  for (const router of fault) {
    if (router >= topology.routers) {
      throw options.refuse(FAULTS, `names router ${router}; the last is ${topology.routers - 1}.`);
    }
    if (topology.deadRouters.includes(router)) {
      throw options.refuse(FAULTS, `names router ${router}, which --missing has left out.`);
    }
  }
  if (fault.length === 1) return fault;
  const [first, second] = fault;
  const next = new Set(
    (['to', 'from'] as const).flatMap((end) => neighbours(topology, end)[first]),
  );
  if (next.has(second)) return fault;
  const links = listed([...next].map((other) => faultName([first, other])));
  throw options.refuse(FAULTS, `names ${item}, which is no link. Try ${links}.`);
}

export function readFaults(topology: Topology, options: OptionReader): Topology {
  const faults = options.read(FAULTS)?.map((item) => readFault(item, topology, options));
  if (!faults) return topology;
  const rest = withFaults(topology, faults);
  const ruin = ruinOf(rest, topology);
  if (ruin) throw options.refuse(FAULTS, `${ruin}.`);
  return rest;
}

/** The value of `--faults` for a configuration's own faults and some more. */
export function faultsSetting(config: Config, added: readonly Fault[]): string {
  const own = FAULTS.type.parse(config[FAULTS.name]) ?? [];
  return [...own, ...added.map(faultName)].join(',');
}
