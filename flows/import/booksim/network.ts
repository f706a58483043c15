// BookSim's topologies and their routing functions.
import { LIMITS } from '../../../design/limits.ts';
import type { Config } from '../../../design/options/reader.ts';
import { listed } from '../../../design/text.ts';
import type { Draft } from '../draft.ts';
import type { Outcome } from '../findings.ts';
import { importAnynet } from './anynet.ts';
import type { Booksim } from './keys.ts';

export interface NetworkContext {
  readonly booksim: Booksim;
  readonly draft: Draft;
  /** What the router's delays add to every link. */
  readonly stages: number;
  /** Those that the user named. */
  readonly files: readonly string[];
  readonly allowsDeadlock: boolean | undefined;
}

export interface Network {
  /** nocgen's number for one of BookSim's nodes, where the two differ. */
  readonly nodeOf?: (node: number) => number;
  /** Further files that were read. */
  readonly sources?: readonly string[];
}

interface Routing {
  readonly config?: Config;
  readonly finding?: readonly [Outcome, string];
}

interface Topology {
  readonly routings: Readonly<Record<string, Routing>>;
  build(context: NetworkContext): Network;
}

/** Without a `config`, routing is the topology's default in nocgen. */
const SAME: Routing = {};

function near(reason: string, config: Config = {}): Routing {
  return { config, finding: ['approximated', reason] };
}

function lacking(names: string, standIn: string): Record<string, Routing> {
  const routing: Routing = { finding: ['unsupported', `nocgen lacks it; ${standIn} stands in.`] };
  return Object.fromEntries(names.split(' ').map((name) => [name, routing]));
}

function escaping(routing: string): Routing {
  const reason = `${routing} also escapes by dimension order, but takes only an empty VC.`;
  return near(reason, { routing });
}

const BY_DESTINATION = near("A flow keeps to one VC, by another rule than BookSim's.", {
  ordering: 'in-order',
});

const DATELINE = near('dateline has its own rules for the class of VC and for ties in distance.');

/** The sides are all k. */
function sidesOf(booksim: Booksim): { k: number; n: number } {
  const [k, n] = [booksim.count('k', 1), booksim.count('n', 1)];
  if (k ** n <= LIMITS.nodes && n <= LIMITS.ports) return { k, n };
  throw booksim.refuse('k', `with n = ${n} is too large: the limit is ${LIMITS.nodes} nodes.`);
}

function setLinks({ booksim, draft, stages }: NetworkContext, latency: number): void {
  const total = stages + latency - 1;
  if (total > LIMITS.linkStages) {
    const reason = `Its links would need ${total} stages, and get the most, ${LIMITS.linkStages}.`;
    booksim.unsupported('topology', reason);
  }
  if (total > 0) draft.set({ 'link-stages': Math.min(total, LIMITS.linkStages) });
}

function hasLongLinks(booksim: Booksim): boolean {
  return booksim.count('use_noc_latency') === 1;
}

/** `laidOut` is the latency of a link with `use_noc_latency`. */
function grid(context: NetworkContext, topology: string, laidOut = 1): Network {
  const { k, n } = sidesOf(context.booksim);
  context.draft.set({ topology, size: Array(n).fill(k).join('x') });
  setLinks(context, laidOut > 1 && hasLongLinks(context.booksim) ? laidOut : 1);
  return {};
}

/** A network of one stage is a single router. */
function staged(context: NetworkContext, topology: string): Network {
  const { k, n } = sidesOf(context.booksim);
  if (n === 1) {
    context.draft.set({ topology: 'mesh', size: 1, concentration: k });
  } else {
    context.draft.set({ topology, size: k ** n, radix: k });
    setLinks(context, 1);
  }
  return {};
}

/** BookSim numbers nodes across the whole chip, on which each router has a square of them. */
function concentrated({ booksim, draft }: NetworkContext): Network {
  const { k, n } = sidesOf(booksim);
  const [concentration, side] = [booksim.count('c', 1), booksim.count('xr', 1)];
  if (booksim.count('yr', 1) !== side || side * side !== concentration) {
    throw booksim.refuse('c', 'must be xr times yr, and those two must be equal.');
  }
  if (concentration === 1) return {};
  draft.set({ concentration });
  const nodeOf = (node: number): number => {
    const [x, y] = [node % (k * side), Math.floor(node / (k * side))];
    const router = Math.floor(x / side) + k * Math.floor(y / side);
    return router + k ** n * ((x % side) + side * (y % side));
  };
  return { nodeOf };
}

function flatfly(context: NetworkContext): Network {
  const { booksim } = context;
  const meanSpan = (booksim.count('k', 1) + 1) / 3;
  const latency = Math.round(booksim.count('xr', 1) * meanSpan);
  grid(context, 'flattened-butterfly', latency);
  if (hasLongLinks(booksim)) {
    const reason = `Every link takes ${latency} cycles, the mean of those that their lengths give.`;
    booksim.approximated('use_noc_latency', reason);
  }
  return concentrated(context);
}

const TOPOLOGIES: Readonly<Record<string, Topology | null>> = {
  mesh: {
    routings: {
      dor: SAME,
      dim_order: SAME,
      dim_order_ni: BY_DESTINATION,
      dim_order_pni: BY_DESTINATION,
      min_adapt: escaping('duato'),
      ...lacking('xy_yx adaptive_xy_yx romm romm_ni planar_adapt valiant chaos', 'xy'),
    },
    build: (context) => grid(context, 'mesh'),
  },
  torus: {
    routings: {
      dim_order: DATELINE,
      dim_order_bal: DATELINE,
      dim_order_ni: BY_DESTINATION,
      min_adapt: escaping('star-channel'),
      ...lacking('valiant valiant_ni chaos', 'dateline'),
    },
    // Folded, so that each link passes over a router.
    build: (context) => grid(context, 'torus', 2),
  },
  cmesh: {
    routings: {
      dor_no_express: SAME,
      ...lacking('dor xy_yx xy_yx_no_express', 'dor_no_express'),
    },
    build(context) {
      grid(context, 'mesh', context.booksim.count('xr', 1));
      return concentrated(context);
    },
  },
  flatfly: {
    routings: {
      ran_min: SAME,
      ...lacking('xyyx adaptive_xyyx valiant ugal ugal_pni ugal_xyyx', 'ran_min'),
    },
    build: flatfly,
  },
  fattree: {
    routings: {
      nca: near('The destination chooses the way up, and not chance.'),
      anca: near('The destination chooses the way up, and not the load.'),
    },
    build: (context) => staged(context, 'fat-tree'),
  },
  fly: {
    routings: { dest_tag: near("nocgen's butterfly has its last stage in its first's routers.") },
    build: (context) => staged(context, 'butterfly'),
  },
  anynet: { routings: { min: SAME }, build: importAnynet },
  qtree: null,
  tree4: null,
  dragonflynew: null,
};

export function importNetwork(context: NetworkContext): Network {
  const { booksim, draft } = context;
  const topology = booksim.lookUp('topology', TOPOLOGIES);
  if (!topology) {
    const offer = listed(Object.keys(TOPOLOGIES).filter((name) => TOPOLOGIES[name]));
    throw booksim.refuse('topology', `has no counterpart in nocgen, which takes ${offer}.`);
  }
  const { config = {}, finding } = booksim.lookUp('routing_function', topology.routings);
  if (finding) booksim.report('routing_function', ...finding);
  const network = topology.build(context);
  draft.set(config);
  return network;
}
