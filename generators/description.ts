import { promises } from '../analysis/deadlock/explain.ts';
import { verdictOf } from '../analysis/deadlock/verdict.ts';
import { addressText, lastAddress, sizeText } from '../design/axi/address.ts';
import { clockingGuarantees } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import { admitsAllPairs } from '../design/faults.ts';
import type { FlitField } from '../design/flit.ts';
import { indices } from '../design/numbers.ts';
import type { Config } from '../design/options/reader.ts';
import type { Routing } from '../design/routing/routing.ts';
import type { Topology } from '../design/topologies/topology.ts';
import { type Module, portsOf } from '../hdl/index.ts';
import { circuitOf } from './circuit.ts';

export interface PortDescription {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: number;
}

/** Addresses are hexadecimal text, as JSON's numbers cannot hold 64 bits. */
export interface MappedRange {
  readonly subordinate: string;
  readonly base: string;
  readonly last: string;
  /** As a configuration has it: `64K`. */
  readonly size: string;
}

export interface Description {
  readonly top: string;
  readonly title: string;
  /** Every option's value. It can be stored as a configuration file. */
  readonly config: Config;
  readonly ports: readonly PortDescription[];
  readonly guarantees: readonly string[];
  /** A router's or a network's flit, least significant field first. */
  readonly flit?: readonly FlitField[];
  /** The routing's configuration fields, if it has any, with each router's value after reset. */
  readonly routerConfig?: readonly { name: string; width: number; values: readonly number[] }[];
  /** An interconnect's ranges, from the lowest address up. */
  readonly addressMap?: readonly MappedRange[];
}

export interface NetworkDescription extends Description {
  readonly nodes: number;
  readonly endpoints: number;
  readonly dataWidth: number;
  readonly addressWidth: number;
  readonly ordered: boolean;
  readonly deadlockFree: boolean;
  /** Every live node can reach every other. */
  readonly allPairs: boolean;
  readonly maxPacketFlits: number | null;
  readonly deadNodes: readonly number[];
}

type NetworkFacts = Omit<NetworkDescription, Exclude<keyof Description, 'guarantees' | 'flit'>>;

/** The routers see one payload, in which users see up to three signals. */
function flitOf({ router, streams }: Design<'network'>): FlitField[] {
  const { dataWidth, keepWidth, userWidth } = streams;
  const [payload, ...header] = router.flit.fields;
  const fields = [
    { ...payload, width: dataWidth },
    { name: 'keep', offset: dataWidth, width: keepWidth, meaning: 'tkeep' },
    { name: 'user', offset: dataWidth + keepWidth, width: userWidth, meaning: 'tuser' },
  ];
  return [...fields.filter(({ width }) => width > 0), ...header];
}

function networkFacts(design: Design<'network'>): NetworkFacts {
  const verdict = verdictOf(design);
  const nodes = design.topology.nodes.length;
  return {
    guarantees: [...clockingGuarantees(design), ...promises(verdict), ...design.guarantees],
    flit: flitOf(design),
    nodes,
    endpoints: nodes * design.router.classes.count,
    dataWidth: design.streams.dataWidth,
    addressWidth: design.addressWidth,
    ordered: design.ordered,
    deadlockFree: verdict.verdict === 'free',
    allPairs: verdict.connected && admitsAllPairs(design),
    maxPacketFlits: design.router.plan.maxPacketFlits ?? null,
    deadNodes: design.topology.deadNodes,
  };
}

function routerConfig(topology: Topology, { config }: Routing): Pick<Description, 'routerConfig'> {
  const fields = config.map(({ name, width, valueAt }) => {
    return { name, width, values: indices(topology.routers).map((router) => valueAt(router)) };
  });
  return fields.length > 0 ? { routerConfig: fields } : {};
}

function addressMap({ subordinates, addressWidth }: Design<'axi'>): MappedRange[] {
  const plain = (address: bigint): string => addressText(address, addressWidth).replaceAll('_', '');
  return subordinates
    .flatMap(({ name, ranges }) => ranges.map((range) => ({ name, range })))
    .sort((a, b) => Number(a.range.base - b.range.base))
    .map(({ name, range }) => ({
      subordinate: name,
      base: plain(range.base),
      last: plain(lastAddress(range)),
      size: sizeText(range.size),
    }));
}

export function describeDesign(design: Design, circuit: Module = circuitOf(design)): Description {
  return {
    top: design.name,
    title: design.title,
    config: design.config,
    ports: portsOf(circuit).map(({ name, direction, width }) => ({ name, direction, width })),
    guarantees: [...clockingGuarantees(design), ...design.guarantees],
    ...('router' in design && { flit: design.router.flit.fields }),
    ...(design.block === 'routing' && routerConfig(design.topology, design.routing)),
    ...(design.block === 'network' && routerConfig(design.topology, design.router.routing)),
    ...(design.block === 'network' && networkFacts(design)),
    ...(design.block === 'axi' && { addressMap: addressMap(design) }),
  };
}
