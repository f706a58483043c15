// A flit is routed as it arrives. This is the least that its buffer must keep of the answer.
import { hasBit, indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { and, bit, bits, concat, HIGH, LOW, named, or, type Signal } from '../../hdl/index.ts';
import { decode, encode } from '../parts/one-hot.ts';
import type { ChannelOffer, Offer } from '../routing/compile.ts';

export interface StoredRoute {
  /** To be kept with the flit. */
  readonly bits: readonly Signal[];
  /** The next state, if it is known on arrival. Otherwise the offers that `load` gives have it. */
  readonly state: Signal | undefined;
  load(kept: readonly Signal[]): Offer[];
}

/** For each output, a mask of the VCs that any VC of this input can ask for. */
function reachableVcs({ routing, ports, vcs }: RouterSpec, input: number): number[] {
  return ports.map((_, output) =>
    indices(vcs).reduce((mask, vc) => mask | routing.turns(input, vc, output), 0),
  );
}

function varying(signals: readonly Signal[]): Signal[] {
  return [...new Set(signals)].filter((signal) => signal.kind !== 'constant');
}

/** With one port for each head, its ports can share the bits that say which VCs are allowed. */
function shareVcs(name: string, offers: readonly Offer[]): Offer[] {
  const allowedAt = ({ vcs }: Offer, vc: number): Signal => vcs[vc]?.allowed ?? LOW;
  const shared = indices(Math.max(...offers.map(({ vcs }) => vcs.length))).map((vc) => {
    const users = offers.filter((offer) => allowedAt(offer, vc).kind !== 'constant');
    if (varying(users.map((offer) => allowedAt(offer, vc))).length < 2) return undefined;
    return named(
      `${name}_may_take_vc${vc}`,
      or(...users.map((offer) => and(offer.wanted, allowedAt(offer, vc)))),
    );
  });
  return offers.map(({ wanted, vcs }) => ({
    wanted,
    vcs: vcs.map((channel, vc) =>
      channel.allowed.kind === 'constant'
        ? channel
        : { ...channel, allowed: shared[vc] ?? channel.allowed },
    ),
  }));
}

export function storeRoute(
  router: RouterSpec,
  input: number,
  computed: readonly Offer[],
): StoredRoute {
  const { adaptive, choosesPorts, control } = router.routing;
  const { name } = router.ports[input];
  const reachable = reachableVcs(router, input);
  const offers = choosesPorts ? computed : shareVcs(name, computed);
  const exits = indices(offers.length).filter((output) => reachable[output] !== 0);
  const channels = exits.flatMap((output) =>
    offers[output].vcs.filter((_, vc) => hasBit(reachable[output], vc)),
  );

  // All flits of a packet must get the same state, so it cannot depend on when each arrives.
  const states = new Set(channels.map((channel) => channel.state));
  const isSteady = control.kind === 'constant' || !adaptive;
  const [state] = states.size === 1 && isSteady ? states : [];
  const numbersOf = (channel: ChannelOffer): Signal[] =>
    channel.state && !state ? [channel.rank, channel.state] : [channel.rank];

  // A single port is stored as an index among the outputs that this input can reach at all.
  const wanted = exits.map((output) => offers[output].wanted);
  const index =
    !choosesPorts && exits.length > 1 ? bits(named(`${name}_exit`, encode(wanted))) : [];
  const flags = varying([
    ...(choosesPorts ? wanted : []),
    ...channels.flatMap((channel) => [channel.allowed, ...numbersOf(channel).flatMap(bits)]),
  ]);

  const load = (kept: readonly Signal[]): Offer[] => {
    const flag = (signal: Signal): Signal => {
      if (signal.kind === 'constant') return signal;
      return flags.includes(signal) ? kept[index.length + flags.indexOf(signal)] : LOW;
    };
    const number = (signal: Signal): Signal =>
      concat(indices(signal.width).map((place) => flag(bit(signal, place))));
    const only =
      index.length > 0 ? decode(concat(kept.slice(0, index.length)), exits.length) : [HIGH];
    const taken = choosesPorts ? wanted.map(flag) : only;
    return offers.map(({ vcs }, output) => ({
      wanted: taken[exits.indexOf(output)] ?? LOW,
      vcs: vcs.map((channel) => ({
        allowed: flag(channel.allowed),
        rank: number(channel.rank),
        state: channel.state && !state ? number(channel.state) : undefined,
      })),
    }));
  };
  return { bits: [...index, ...flags], state, load };
}
