// APSRA, LAR and FaulToleReR from their options. See docs/application-routing.md.
import { ROUTING_NAME } from '../../blocks/routing-name.ts';
import { CheckError } from '../../errors.ts';
import { FLOWS } from '../../flow-table.ts';
import type { OptionReader } from '../../options/reader.ts';
import { type DefaultedOption, decimal, integer, type Option } from '../../options/types.ts';
import { counted } from '../../text.ts';
import { UNREACHABLE } from '../../topologies/graph.ts';
import { limitTable } from '../algorithms/options.ts';
import type { MakeAlgorithm } from '../bind.ts';
import { LOADABLE } from '../lbdr-options.ts';
import { annealed } from './anneal.ts';
import { leastMissed, mostCyclic, withoutCycles } from './break-cycles.ts';
import { Budget } from './budget.ts';
import { type Flow, liveFlows, pairOf, readApplication, uniformFlows } from './flows.ts';
import { leastDetour } from './least-detour.ts';
import { LinkGraph, type Routes } from './link-graph.ts';
import { adaptiveTables, fixedTables, loadableTables, type Tables } from './tables.ts';

const SEARCH_SECONDS: DefaultedOption<number> = {
  name: 'search-seconds',
  summary: 'The time after which a search for routes gives up',
  type: decimal(0, 86_400),
  default: 60,
};

const LINK_CAPACITY: DefaultedOption<number> = {
  name: 'link-capacity',
  summary: 'The flits per cycle that the flows on one link may add up to',
  type: decimal(0, 1),
  default: 1,
};

const MAX_DETOUR: DefaultedOption<number> = {
  name: 'max-detour',
  summary: 'The hops by which a route may be longer than a shortest one',
  type: integer(0, 255),
  default: 4,
};

export const SEARCH_OPTIONS: readonly Option[] = [FLOWS, SEARCH_SECONDS];
export const DETOUR_OPTIONS: readonly Option[] = [LINK_CAPACITY, MAX_DETOUR, LOADABLE];

/** Each has a register in every router, and a term in the logic of every input. */
const MOST_LOADABLE_FLOWS = 128;

interface Task {
  readonly options: OptionReader;
  readonly inNetwork: boolean;
  readonly graph: LinkGraph;
  /** All that were asked for, and those of them between live nodes. */
  readonly listed: readonly Flow[];
  readonly flows: readonly Flow[];
  readonly budget: Budget;
}

function noRoutes(options: OptionReader, reason: string): Error {
  return options.refuse(ROUTING_NAME, `finds that no routes exist: ${reason}.`);
}

function readBudget(name: string, options: OptionReader): Budget {
  return new Budget(name, options.read(SEARCH_SECONDS), (doing) => {
    const problem = `is spent: ${name} had ${doing}. Routes may still exist; allow more time.`;
    return new CheckError(options.refuse(SEARCH_SECONDS, problem).message);
  });
}

function forApplication(name: string, search: (task: Task) => Tables): MakeAlgorithm {
  return (topology, options, inNetwork) => {
    limitTable(topology, options);
    const file = options.read(FLOWS);
    const listed = file === undefined ? uniformFlows(topology) : readApplication(file, topology);
    const flows = liveFlows(listed, topology);
    if (file !== undefined && flows.length === 0) {
      throw options.refuse(FLOWS, 'has no flow between two different live nodes.');
    }
    const graph = new LinkGraph(topology);
    const cut = flows.find((flow) => graph.shortest(flow) === UNREACHABLE);
    if (cut) throw noRoutes(options, `no links lead from node ${cut.source} to ${cut.destination}`);

    const budget = readBudget(name, options);
    const tables = { name, ...search({ options, inNetwork, graph, listed, flows, budget }) };
    if (file === undefined) return tables;
    const pairs = new Set(listed.map(({ source, destination }) => pairOf(source, destination)));
    return { ...tables, admits: (source, destination) => pairs.has(pairOf(source, destination)) };
  };
}

function shortestRoutes({ options, graph, flows, budget }: Task): Routes {
  const found = leastDetour(graph, flows, { capacity: Infinity, detour: 0 }, budget);
  if (found) return found.routes;
  const reason = 'any shortest routes for these flows can deadlock';
  throw noRoutes(options, `${reason}. faultolerer also tries longer ones`);
}

export const readApsra = forApplication('apsra', (task) => {
  const permitted = withoutCycles(task.graph, shortestRoutes(task), leastMissed, task.budget);
  return adaptiveTables(permitted, task.flows);
});

export const readLar = forApplication('lar', (task) => {
  const { graph, budget } = task;
  const start = shortestRoutes(task);
  const permitted = withoutCycles(graph, start, mostCyclic, budget);
  return fixedTables(graph, annealed(permitted, start, budget));
});

export const readFaultolerer = forApplication('faultolerer', (task) => {
  const { options, inNetwork, graph, listed, flows, budget } = task;
  const isLoadable = inNetwork && options.read(LOADABLE);
  if (isLoadable && listed.length > MOST_LOADABLE_FLOWS) {
    const problem = `holds at most ${MOST_LOADABLE_FLOWS} flows, not ${listed.length}`;
    throw options.refuse(LOADABLE, `${problem}. List fewer in --flows.`);
  }
  const [capacity, detour] = [LINK_CAPACITY, MAX_DETOUR].map((option) => options.read(option));
  const found = leastDetour(graph, flows, { capacity, detour }, budget);
  if (!found) {
    const reach = `with detours of up to ${counted(detour, 'hop')}`;
    const reason = `${reach}, these flows can deadlock or load a link above ${capacity}`;
    throw noRoutes(options, `${reason}. Raise --max-detour or --link-capacity, or lower the rates`);
  }
  return isLoadable
    ? loadableTables(graph, listed, found.routes)
    : fixedTables(graph, found.routes);
});
