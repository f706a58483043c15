// What each input VC asks of the switch allocator, where a head takes its VC by winning the switch.
import { indices } from '../../design/numbers.ts';
import type { Listener } from '../congestion/listener.ts';
import { AdaptiveVc } from './adaptive-vc.ts';
import { portOrder } from './hop-choice.ts';
import type { InputFronts } from './input-port.ts';
import { type Bid, type Bidder, SingleHopVc } from './input-vc.ts';
import type { Output } from './output-port.ts';
import { openVcs } from './precedence.ts';
import type { Site } from './site.ts';

export interface BiddingRules {
  /** Through traffic goes before new packets. */
  readonly favoursThrough: boolean;
  /** A bid must name its VC at an endpoint port too, which `SingleHopVc` cannot. */
  readonly namesEndpointVc: boolean;
  readonly listener?: Listener;
}

/** Both are by input and VC. */
export interface Bidding {
  readonly bidders: readonly (readonly Bidder[])[];
  readonly bids: readonly (readonly Bid[])[];
}

export function placeBids(
  site: Site,
  inputs: readonly InputFronts[],
  outputs: readonly Output[],
  { favoursThrough, namesEndpointVc, listener }: BiddingRules,
): Bidding {
  const { router } = site;
  const { adaptive, drainVcs } = router.routing;
  const Vc = adaptive || drainVcs || namesEndpointVc ? AdaptiveVc : SingleHopVc;
  const bidders = inputs.map((input) =>
    indices(router.vcs).map((vc): Bidder => new Vc(router, input, vc)),
  );
  const popped = inputs.map((input) => input.popped);
  const busy = outputs.map((output) => output.busy);
  const open = openVcs(router, bidders, popped, busy, favoursThrough);
  const valids = outputs.map((output) => output.valid);
  const downstream = {
    listener,
    hasCredit: outputs.map((output) => output.hasCredit),
    hasRoom: outputs.map((output) => output.hasRoom),
    beats: portOrder(site, valids),
  };
  const bids = bidders.map((own, input) =>
    own.map((bidder, vc) => bidder.bid(open[input][vc], downstream)),
  );
  return { bidders, bids };
}
