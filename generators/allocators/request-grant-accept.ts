import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  defineModule,
  HIGH,
  instance,
  type Module,
  named,
  or,
  type Signal,
  split,
  wire,
} from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import { builtOnce } from '../parts/built-once.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bids, Matching } from './allocator.ts';
import { Candidates, column, selectsOf, transpose } from './grid.ts';

const DESCRIPTION = `An output port. Each of its VCs picks one of the input VCs that name it, and the \
port offers itself to one of those picks.`;

/** For each VC of an output, which of the `count` input VCs that reach the output can name it. */
function contendersOf(
  { vcs, isMatrix }: AllocatorSpec,
  count: number,
  isNamed: boolean,
): number[][] {
  const all = indices(count);
  if (isMatrix) return [all];
  return indices(vcs).map((vc) => all.filter((index) => isNamed || index % vcs === vc));
}

const outputModule = builtOnce((spec: AllocatorSpec, count: number, isNamed: boolean): Module => {
  const { arbiter } = spec;
  const contenders = contendersOf(spec, count, isNamed);
  return defineModule('output_offer', DESCRIPTION, (io) => {
    const request = io.input('req', count, 'input VCs that ask for this port');
    const accepted = io.input('accepted', 1, 'the offer is taken');
    const served = wire('served', contenders.length);
    const lanes = contenders.map((places, vc) => {
      const candidates = new Candidates(places, count);
      const naming = isNamed ? and(request, io.input(`names_vc${vc}`, count)) : request;
      const asking = named(`vc${vc}_asking`, candidates.narrow(naming));
      const advance = and(accepted, bit(served, vc));
      const pick = arbitrate(`vc${vc}_arbiter`, arbiter, { request: asking, advance });
      return { asks: anyBit(asking), pick: candidates.widen(pick) };
    });
    const asking = concat(lanes.map((lane) => lane.asks));
    served.drive(arbitrate('port_arbiter', arbiter, { request: asking, advance: accepted }));
    const picks = lanes.map((lane) => lane.pick);
    io.output('offer', choose(served, picks), 'one-hot or zero');
  });
});

/** The input VC, among those of all inputs, to which an output offers itself. */
function offerOf(
  spec: AllocatorSpec,
  output: number,
  { asking, naming, accepted }: { asking: Signal; naming: readonly Signal[]; accepted: Signal },
): Signal {
  const { vcs, sources, isMatrix } = spec;
  const reaching = isMatrix ? [output] : indices(vcs);
  const places = sources[output].flatMap((input) => reaching.map((vc) => input * vcs + vc));
  const candidates = new Candidates(places, asking.width);
  const module = outputModule(spec, candidates.count, naming.length > 0);
  const port = instance(`out${output}`, module, {
    req: candidates.narrow(asking),
    accepted,
    ...Object.fromEntries(naming.map((inputVcs, vc) => [`names_vc${vc}`, inputVcs])),
  });
  return candidates.widen(port.output('offer'));
}

export function requestGrantAccept(spec: AllocatorSpec, bids: readonly Bids[]): Matching {
  const { ports, vcs, arbiter } = spec;
  const requests = bids.flatMap((bid) => bid.requests);
  const outputVcs = bids.flatMap((bid) => bid.outputVcs ?? []);
  const naming = (outputVcs.length > 0 ? transpose(outputVcs) : []).map((inputVcs, vc) =>
    named(`names_vc${vc}`, inputVcs),
  );
  const taken = wire('taken', ports, 'Outputs whose offer was accepted.');
  const offers = indices(ports).map((output) => {
    const pins = { asking: column(requests, output), naming, accepted: bit(taken, output) };
    return split(offerOf(spec, output, pins), vcs);
  });
  const grants = indices(ports).map((input) => {
    const request = named(`in${input}_offered`, or(...offers.map((offer) => offer[input])));
    return arbitrate(`in${input}_arbiter`, arbiter, { request, advance: HIGH });
  });
  const matches = bids.map((bid, input) =>
    named(`in${input}_match`, choose(grants[input], bid.requests)),
  );
  taken.drive(or(...matches));
  return { grants, choices: grants, selects: selectsOf(spec, matches) };
}
