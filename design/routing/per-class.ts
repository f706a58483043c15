// One class's routing, made to serve every message class. It counts VCs from 0 within a class, and
// the result counts them across the port.
import type { ClassShare } from '../classes.ts';
import { hasBit, indices, log2Ceiling, lowBits } from '../numbers.ts';
import type { TopologyPort } from '../topologies/topology.ts';
import type { Decision } from './decisions.ts';
import { plainFeature } from './features.ts';
import type { Arrival, Cases, Hop, Routing } from './routing.ts';

/** Where the classes are among a port's VCs, and so how a router tells a head's class. */
interface Placement {
  readonly stateWidth: number;
  /** The VCs that a class's own routing sees. */
  readonly ownVcs: number;
  classOf(arrival: Arrival): number;
  /** A mask of a class's own VCs, as a mask of this port's. */
  spread(mask: number, index: number, port: number): number;
  /** The `state` that a hop of this class leaves with. */
  stateOf(hop: Hop, index: number): number;
  /** What the logic at this input must find, beyond the input VC, to make a decision for a class. */
  answersFor(decision: Decision, index: number, inPort: number): Decision['answers'];
}

type Ports = readonly TopologyPort[];

/** Each class has a run of VCs, so the input VC gives the class. */
function divided({ stateWidth }: Routing, { vcs }: ClassShare): Placement {
  return {
    stateWidth,
    ownVcs: vcs,
    classOf: ({ inVc }) => Math.floor(inVc / vcs),
    spread: (mask, index) => mask << (index * vcs),
    stateOf: ({ state }) => state,
    answersFor: ({ answers }) => answers,
  };
}

/** On a link each class has one of the highest VCs and shares the rest, so `state` gives the class. */
function pooled({ count, vcs }: ClassShare, ports: Ports): Placement {
  const shared = count * (vcs - 1);
  const isLink = (port: number): boolean => ports[port].role === 'link';
  const stateWidth = log2Ceiling(count);
  const carried = plainFeature('state', '', { size: 2 ** stateWidth, of: ({ state }) => state });
  return {
    stateWidth,
    ownVcs: 1,
    classOf: ({ inPort, inVc, state }) => (isLink(inPort) ? state : Math.floor(inVc / vcs)),
    spread: (_mask, index, port) =>
      isLink(port) ? lowBits(shared) | (1 << (shared + index)) : lowBits(vcs) << (index * vcs),
    stateOf: (_hop, index) => index,
    answersFor({ answers }, index, inPort) {
      const own = new Map([...answers].filter(([{ kind }]) => kind !== 'state'));
      return isLink(inPort) ? own.set(carried, index) : own;
    },
  };
}

export function forAllClasses(own: Routing, share: ClassShare, ports: Ports): Routing {
  const placement = share.isShared ? pooled(share, ports) : divided(own, share);
  const { ownVcs, spread } = placement;
  const classes = indices(share.count);
  // An endpoint port sends on one VC for each class.
  const outputVcs = (mask: number, index: number, port: number): number =>
    ports[port].role === 'link' ? spread(mask, index, port) : 1 << index;

  const copies = new WeakMap<readonly Hop[], Hop[][]>();
  const hopsByClass = (hops: readonly Hop[]): Hop[][] => {
    const known = copies.get(hops);
    if (known) return known;
    const moved = (hop: Hop, index: number): Hop => ({
      ...hop,
      vcs: outputVcs(hop.vcs, index, hop.port),
      state: placement.stateOf(hop, index),
    });
    const made = classes.map((index) => hops.map((hop) => moved(hop, index)));
    copies.set(hops, made);
    return made;
  };

  const asking =
    (ask: Routing['route']): Routing['route'] =>
    (arrival) => {
      const state = arrival.state & lowBits(own.stateWidth);
      const hops = ask({ ...arrival, inVc: arrival.inVc % ownVcs, state });
      return hopsByClass(hops)[placement.classOf(arrival)];
    };

  const turns: Routing['turns'] = (inPort, inVc, outPort) => {
    const mask = own.turns(inPort, inVc % ownVcs, outPort);
    return classes
      .filter((index) => mask !== 0 && hasBit(spread(lowBits(ownVcs), index, inPort), inVc))
      .reduce((all, index) => all | outputVcs(mask, index, outPort), 0);
  };

  const casesAt = (inPort: number): Cases => {
    const cases = new Map<Decision, number>();
    for (const index of classes) {
      for (const [decision, inVcs] of own.cases(inPort)) {
        const answers = placement.answersFor(decision, index, inPort);
        const hops = hopsByClass(decision.hops)[index];
        cases.set({ ...decision, answers, hops }, spread(inVcs, index, inPort));
      }
    }
    return cases;
  };
  const cases = indices(ports.length).map(casesAt);

  return {
    ...own,
    stateWidth: placement.stateWidth,
    route: asking(own.route),
    evaluate: asking(own.evaluate),
    turns,
    cases: (inPort) => cases[inPort],
    unrestricted: () => forAllClasses(own.unrestricted(), share, ports),
  };
}
