// Reading the choice of VC allocator, crossbar and ejection.
import { ALLOCATOR } from '../blocks/router-options.ts';
import { namesOf } from '../catalog/entry.ts';
import {
  CROSSBARS,
  type CrossbarKind,
  EJECTIONS,
  type EjectionKind,
  VC_ALLOCATORS,
  type VcAllocatorKind,
} from '../catalog/vc-parts.ts';
import { LIMITS } from '../limits.ts';
import { hasSeveralBits, indices, lowBits, lowestBit } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, integer } from '../options/types.ts';
import type { RouterBasis } from '../router.ts';
import { counted } from '../text.ts';

export const VC_ALLOCATOR: DefaultedOption<VcAllocatorKind> = {
  name: 'vc-allocator',
  summary: 'How heads win output VCs; see `nocgen list vc-allocator`',
  type: choice(namesOf(VC_ALLOCATORS)),
  default: 'input-first',
};

export const CROSSBAR: DefaultedOption<CrossbarKind> = {
  name: 'crossbar',
  summary: 'Whether VCs share crossbar inputs; see `nocgen list crossbar`',
  type: choice(namesOf(CROSSBARS)),
  default: 'port-crossbar',
};

export const EJECTION: DefaultedOption<EjectionKind> = {
  name: 'ejection',
  summary: 'How arrived packets leave the router; see `nocgen list ejection`',
  type: choice(namesOf(EJECTIONS)),
  default: 'local-port',
};

export const SINK_DEPTH: DefaultedOption<number> = {
  name: 'sink-depth',
  summary: 'Flits that each sink holds',
  type: integer(1, LIMITS.depth),
  default: 4,
  applies: 'with an --ejection that has sinks',
};

/** The line of sinks orders every pair of them. */
const MOST_SINKS = 32;

export interface Sinks {
  readonly kind: Exclude<EjectionKind, 'local-port'>;
  /** The endpoint port. */
  readonly port: number;
  readonly count: number;
  readonly depth: number;
}

/** For each output, the masks of VCs that its hops have. */
function hopVcs({ ports, vcs: vcCount, routing }: RouterBasis): number[][] {
  const masks = ports.map(() => new Set<number>());
  for (const input of indices(ports.length)) {
    const decisions = [...routing.cases(input).keys()];
    for (const { port, vcs } of decisions.flatMap(({ hops }) => hops)) masks[port].add(vcs);
    if (decisions.length > 0) continue;
    // A carried route has no decisions, and its hops have all the VCs of their turns.
    for (const [port, known] of masks.entries()) {
      for (const vc of indices(vcCount)) known.add(routing.turns(input, vc, port));
    }
  }
  return masks.map((set) => [...set]);
}

/** For each output, the fewest sets of VCs that no hop splits, as masks in rising order of lowest VC. */
export function vcQueues(basis: RouterBasis): number[][] {
  const splitBy = (queues: readonly number[], mask: number): number[] =>
    queues.flatMap((queue) => [queue & mask, queue & ~mask]).filter((queue) => queue !== 0);
  return hopVcs(basis).map((masks, output) => {
    const all = lowBits(basis.ports[output].role === 'link' ? basis.vcs : basis.classes.count);
    return masks.reduce(splitBy, [all]).sort((a, b) => lowestBit(a) - lowestBit(b));
  });
}

export function readVcAllocator(options: OptionReader, basis: RouterBasis): VcAllocatorKind {
  const hasChoice = hopVcs(basis).some((masks) => masks.some(hasSeveralBits));
  if (hasChoice) return options.read(VC_ALLOCATOR);
  if (!options.has(VC_ALLOCATOR)) return VC_ALLOCATOR.default;
  const advice = 'Use --ordering any, with more VCs than the routing needs';
  throw options.refuseNeedless(VC_ALLOCATOR, `no hop has two VCs. ${advice}.`);
}

/** Whether the crossbar is unrestricted. */
export function readCrossbar(
  options: OptionReader,
  { vcs, allocator, classes }: RouterBasis,
): boolean {
  if (options.read(CROSSBAR) === CROSSBAR.default) return false;
  if (vcs === 1) {
    throw options.refuseNeedless(CROSSBAR, 'there is one VC. Use --vcs 2 or more.');
  }
  if (classes.hasPriority) {
    throw options.refuse(CROSSBAR, 'has no allocator to apply --class-priority. Leave one out.');
  }
  if (allocator.kind !== ALLOCATOR.default) {
    const reason = 'an unrestricted crossbar needs only an arbiter at each output';
    throw options.refuseNeedless(ALLOCATOR, `${reason}. Leave it out.`);
  }
  return true;
}

export function readSinks(
  options: OptionReader,
  { ports, vcs, allocator, classes }: RouterBasis,
  isUnrestricted: boolean,
): Sinks | undefined {
  const kind = options.read(EJECTION);
  if (kind === 'local-port') return undefined;
  if (classes.count > 1) {
    throw options.refuse(EJECTION, 'would let one class fill the sinks of all. Use local-port.');
  }
  const endpoints = indices(ports.length).filter((port) => ports[port].role === 'endpoint');
  if (endpoints.length !== 1) {
    const found = counted(endpoints.length, 'endpoint port');
    throw options.refuse(EJECTION, `needs one endpoint port, not ${found}. Use local-port.`);
  }
  if (isUnrestricted) {
    throw options.refuse(EJECTION, `needs --crossbar ${CROSSBAR.default}. Or use local-port.`);
  }
  const [port] = endpoints;
  const count = EJECTIONS[kind].sinks(allocator.sources[port].length, vcs);
  if (count > MOST_SINKS) {
    const problem = `needs ${count} sinks, and the most is ${MOST_SINKS}`;
    throw options.refuse(EJECTION, `${problem}. Use fewer VCs, or p-sink.`);
  }
  return { kind, port, count, depth: options.read(SINK_DEPTH) };
}
