// Who asks for what in a router with bundles, and which of the arriving flits bypass.
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  delayed,
  mux,
  named,
  not,
  or,
  type Signal,
  type Wire,
  when,
  wire,
  zeros,
} from '../../../hdl/index.ts';
import { byInput, type Grid, pickInputs, selectsOf } from '../../allocators/grid.ts';
import { choose, unopposed } from '../../parts/one-hot.ts';
import { type Bidding, placeBids } from '../bids.ts';
import type { InputFronts } from '../input-port.ts';
import type { Bid } from '../input-vc.ts';
import type { Output } from '../output-port.ts';
import type { Site } from '../site.ts';
import { type Arrival, selectedVc } from './bundle-link.ts';

export interface Contender extends InputFronts {
  readonly name: string;
  readonly arrival: Arrival;
  /** The VCs whose FIFOs have a flit. The front of any other is the arriving flit, if it is theirs. */
  readonly stored: Signal;
  readonly lasts: Signal;
  /** To be driven: one-hot by VC, the front that is granted or bypasses. */
  readonly commit: Wire;
}

/** `controls` are those of the oldest stored flits. */
export function contender(
  router: RouterSpec,
  index: number,
  arrival: Arrival,
  { stored, controls }: { stored: Signal; controls: readonly Signal[] },
): Contender {
  const { name } = router.ports[index];
  const fronts = bits(stored).map((isStored, vc) =>
    arrival.frontOf(
      or(isStored, bit(arrival.valid, vc)),
      named(`${name}_vc${vc}_front`, mux(isStored, controls[vc], arrival.control)),
    ),
  );
  const lasts = named(`${name}_lasts`, concat(fronts.map((front) => front.last)));
  const commit = wire(`${name}_commit`, router.vcs);
  const popped = delayed(`${name}_committed`, commit, { reset: 0 });
  const poppedLast = delayed(`${name}_committed_last`, anyBit(and(commit, lasts)));
  return { index, name, arrival, stored, fronts, lasts, commit, popped, poppedLast };
}

/** For each input, the bid of each of its fronts. */
export function bidsOf(
  site: Site,
  inputs: readonly Contender[],
  outputs: readonly Output[],
): Bidding['bids'] {
  const rules = { favoursThrough: false, namesEndpointVc: site.router.classes.count > 1 };
  return placeBids(site, inputs, outputs, rules).bids;
}

/** The request of the VC that a one-hot vector names. */
export function requestOf(vc: Signal, bids: readonly Bid[]): Signal {
  const requests = bids.map((bid) => bid.request);
  return choose(vc, requests);
}

export interface Clearance {
  /** A signal for each input. */
  readonly inputs: readonly Signal[];
  /** A bit for each output. */
  readonly outputs: Signal;
}

/** The paths of the flits that bypass. No arbiter decides: flits that clash all stay. */
export function bypassPaths(
  router: RouterSpec,
  inputs: readonly Contender[],
  bids: readonly (readonly Bid[])[],
  clear: Clearance,
): Grid {
  const candidates = inputs.map(({ name, arrival, stored }, input) => {
    const fresh = named(`${name}_fresh`, and(arrival.valid, not(stored)));
    return named(`${name}_candidate`, when(clear.inputs[input], requestOf(fresh, bids[input])));
  });
  const alone = (output: number, own: (grid: Grid) => Signal): Signal => {
    const { name } = router.ports[output];
    const asking = named(`${name}_candidates`, own(candidates));
    return when(bit(clear.outputs, output), concat(unopposed(bits(asking))));
  };
  return byInput('bypass', pickInputs(router.allocator, alone, 'bypass'));
}

export function noPaths({ ports }: RouterSpec): Grid {
  return ports.map(() => zeros(ports.length));
}

/** What the flit that an input commits leaves with. */
export interface Hop {
  readonly outputVc: Signal;
  readonly state: Signal | undefined;
}

/** Tells the outputs of this cycle's commits, which take `paths`. Gives each input's hop. */
export function commitTo(
  router: RouterSpec,
  outputs: readonly Output[],
  paths: Grid,
  { inputs, bids }: { inputs: readonly Contender[]; bids: readonly (readonly Bid[])[] },
): Hop[] {
  const hops = inputs.map(({ name, commit }, input): Hop => {
    const states = bids[input].flatMap(({ state }, vc) =>
      state ? [when(bit(commit, vc), state)] : [],
    );
    const outputVcs = bids[input].map((bid) => bid.outputVc);
    return {
      outputVc: named(`${name}_hop_vc`, choose(commit, outputVcs)),
      state: states.length > 0 ? named(`${name}_hop_state`, or(...states)) : undefined,
    };
  });
  const outputVcs = hops.map((hop) => hop.outputVc);
  selectsOf(router.allocator, paths).forEach((select, output) => {
    const lasts = router.allocator.sources[output].map((input) => inputs[input].poppedLast);
    const taken = delayed(`${router.ports[output].name}_source`, select, { reset: 0 });
    outputs[output].send.drive(selectedVc(router, output, select, outputVcs));
    outputs[output].last.drive(choose(taken, lasts));
  });
  return hops;
}
