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
  isZero,
  type Module,
  named,
  or,
  type Signal,
  split,
  wire,
} from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bids, Matching } from './allocator.ts';
import { Candidates, column, selectsOf, transpose } from './grid.ts';

const DESCRIPTION = `An output port. Each of its VCs picks one of the input VCs that name it, and the \
port offers itself to one of those picks.`;

/** `contenders` has, for each output VC, the input VCs that can name it, among `count`. */
function outputModule(
  { arbiter }: AllocatorSpec,
  contenders: readonly (readonly number[])[],
  { count, isNamed }: { count: number; isNamed: boolean },
): Module {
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
}

/** The input VC, among those of all inputs, to which an output offers itself. */
function offerOf(
  spec: AllocatorSpec,
  output: number,
  { asking, naming, accepted }: { asking: Signal; naming: readonly Signal[]; accepted: Signal },
): Signal {
  const { vcs, sources } = spec;
  const places = sources[output]
    .flatMap((input) => indices(vcs).map((vc) => input * vcs + vc))
    .filter((place) => !isZero(bit(asking, place)));
  const isNamed = naming.length > 0;
  const contenders = indices(vcs)
    .map((vc) => indices(places.length).filter((index) => isNamed || places[index] % vcs === vc))
    .filter((group) => group.length > 0);
  const candidates = new Candidates(places, asking.width);
  const module = outputModule(spec, contenders, { count: places.length, isNamed });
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
