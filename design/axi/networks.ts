// The four networks of an interconnect. No channel shares one with another that could block it.

import type { Identity } from '../blocks/block.ts';
import { type NetworkDesign, networkBlock } from '../blocks/network.ts';
import { DEPTH, MEMORY } from '../blocks/router-options.ts';
import { readRoutedTopology, TOPOLOGY } from '../blocks/routing-options.ts';
import { optionsOf } from '../catalog/entry.ts';
import { TWO_STAGE_LOOP } from '../catalog/pipelines.ts';
import { TOPOLOGIES, type TopologyKind } from '../catalog/topologies.ts';
import { readResetStyle } from '../clocking.ts';
import { LIMITS } from '../limits.ts';
import { product, sum } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import type { Option } from '../options/types.ts';
import { counted } from '../text.ts';
import { mostStages } from '../topologies/graph.ts';
import { MISSING } from '../topologies/missing.ts';
import { CONCENTRATION, LINK_STAGES, readLinkStages, readSize, SIZE } from '../topologies/size.ts';
import { type Bus, type Channel, carriedFields } from './signals.ts';

export const CARRIED = {
  write: ['aw', 'w'],
  read: ['ar'],
  write_answer: ['b'],
  read_answer: ['r'],
} as const satisfies Record<string, readonly Channel[]>;

export type NetworkName = keyof typeof CARRIED;
export type Networks = Readonly<Record<NetworkName, NetworkDesign & Identity>>;

/** One router is a crossbar: no two paths meet, and shares are even. Its cost grows as the square of this. */
const MOST_CROSSBAR_NODES = 16;
const NODES_PER_MESH_ROUTER = 4;

const OWN_DEFAULTS: Readonly<Record<string, string>> = {
  topology: `How routers are connected (default mesh; above ${MOST_CROSSBAR_NODES} nodes, flattened-butterfly)`,
  size: `Routers along each dimension (default for those two: one for up to ${MOST_CROSSBAR_NODES} nodes, else as many as suit)`,
  concentration: 'Nodes at each router (default for those two: as many as the ports need)',
  depth: 'Beats that each router input buffers (default: the fewest that give full rate)',
};

export const NETWORK_OPTIONS: readonly Option[] = [
  TOPOLOGY,
  ...optionsOf(TOPOLOGIES).filter(({ name }) => name !== MISSING.name),
  LINK_STAGES,
  DEPTH,
  MEMORY,
].map((option) => {
  const summary = OWN_DEFAULTS[option.name];
  return summary ? { ...option, summary, default: undefined } : option;
});

/** The default sides of the topologies that are sized to suit the ports. */
const SIDES: Partial<Record<TopologyKind, (nodes: number) => number[]>> = {
  mesh(nodes) {
    const routers = Math.ceil(nodes / NODES_PER_MESH_ROUTER);
    const columns = Math.ceil(Math.sqrt(routers));
    return [columns, Math.ceil(routers / columns)];
  },
  'flattened-butterfly': (nodes) => [Math.ceil(Math.sqrt(nodes))],
};

/** A mesh gives a link's share out anew at each router, which starves managers that are far away. */
function usualTopology(nodes: number): TopologyKind {
  return nodes > MOST_CROSSBAR_NODES && nodes <= LIMITS.axiPorts ? 'flattened-butterfly' : 'mesh';
}

function fitToPorts(options: OptionReader, nodes: number): void {
  if (TOPOLOGIES.custom.options.some((option) => options.has(option))) return;
  const sidesFor = SIDES[options.read(TOPOLOGY, usualTopology(nodes))];
  if (!sidesFor) return;
  const routers = product(readSize(options, nodes <= MOST_CROSSBAR_NODES ? [1] : sidesFor(nodes)));
  options.read(CONCENTRATION, Math.min(Math.ceil(nodes / routers), LIMITS.ports));
}

/** `ports` is the length of the longer list, and `wanted` the nodes that they would like to have. */
export function readNetworks(
  options: OptionReader,
  bus: Bus,
  { ports, wanted }: { ports: number; wanted: number },
): Networks {
  fitToPorts(options, wanted);
  const { topology, vcs } = options.readPart(NETWORK_OPTIONS, {}, (part) => {
    const { topology: unstaged, plan } = readRoutedTopology(part);
    if (plan.bind(plan.minVcs, false).adaptive) {
      const reason = `its ${plan.name} routing lets frames overtake, and AXI needs their order`;
      throw part.refuse(TOPOLOGY, `does not suit an interconnect: ${reason}. Try mesh.`);
    }
    return { topology: readLinkStages(part, unstaged), vcs: plan.minVcs };
  });
  if (topology.nodes.length < ports) {
    const cause = [...TOPOLOGIES.custom.options, SIZE, CONCENTRATION].find((one) =>
      options.has(one),
    );
    const problem = `gives ${counted(topology.nodes.length, 'node')}, and the ports need ${ports}`;
    throw options.refuse(cause ?? SIZE, `${problem}: one for each entry of the longer list.`);
  }
  options.read(DEPTH, TWO_STAGE_LOOP + 2 * mostStages(topology));

  const network = (name: NetworkName): Networks[NetworkName] => {
    const widths = CARRIED[name].map((channel) =>
      sum(carriedFields(bus, channel).map(({ width }) => width)),
    );
    const fixed = { width: Math.max(...widths), vcs, ordering: 'in-order' };
    return options.readPart(NETWORK_OPTIONS, fixed, (part) => {
      const design = networkBlock.resolve(part);
      return { ...design, name, reset: readResetStyle(options), config: part.config, args: [] };
    });
  };
  return {
    write: network('write'),
    read: network('read'),
    write_answer: network('write_answer'),
    read_answer: network('read_answer'),
  };
}

/** Whether a path through these networks carries a beat in every cycle. */
export function hasFullRate({ write: { router } }: Networks): boolean {
  return router.depth >= TWO_STAGE_LOOP + 2 * router.linkStages;
}
