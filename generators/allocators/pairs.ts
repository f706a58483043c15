// Most allocators match inputs to outputs and know nothing of VCs. This puts VCs in front of them.

import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  defineModule,
  delayed,
  instance,
  type Module,
  named,
  not,
  ones,
  or,
  type Signal,
  split,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bids, Demand, Matching } from './allocator.ts';
import { arbitrateFavouring } from './favouring-arbiter.ts';
import { column, type Grid, outputsOf, selectsOf } from './grid.ts';

export interface Pairs extends Demand {
  /** The asking pairs that continue a packet from the previous cycle: at most one for each port. */
  readonly flows: Grid;
}

/** Gives the matched pairs. */
export type Matcher = (spec: AllocatorSpec, pairs: Pairs) => Grid;

function followsPackets(spec: AllocatorSpec): boolean {
  return ALLOCATORS[spec.kind].followsPackets?.(spec) === true;
}

const DESCRIPTION = `Merges an input's VCs into one request for each output that it can reach, and \
hands a match to one of the VCs that asked for that output.`;

const vcSelector = builtOnce((spec: AllocatorSpec, outputs: number): Module => {
  const { vcs, arbiter } = spec;
  return defineModule('vc_selector', DESCRIPTION, (io) => {
    const requests = split(io.input('req', vcs * outputs, 'a one-hot output for each VC'), outputs);
    const last = followsPackets(spec) ? io.input('last', vcs) : ones(vcs);
    const match = io.input('match', outputs, 'one-hot or zero');

    const grant = wire('grant', vcs);
    const note = 'sent a flit in the last cycle, and has more';
    const flowVc = delayed('flow_vc', and(grant, not(last)), { reset: 0, note });
    const flowOutput = delayed('flow_output', match, { reset: 0 });
    const flows = named('flows', and(flowOutput, choose(flowVc, requests)));
    const picks = indices(outputs).map((output) =>
      arbitrateFavouring(`out${output}`, arbiter, {
        request: column(requests, output),
        favourite: when(bit(flows, output), flowVc),
        used: bit(match, output),
      }),
    );
    grant.drive(vcs === 1 ? anyBit(match) : choose(match, picks));

    io.output('asks', or(...requests));
    if (followsPackets(spec)) io.output('flows', flows);
    io.output('grant', grant, 'one-hot by VC, or zero');
  });
});

/** Allocates VCs with a matcher of pairs. */
export function matchVcs(matcher: Matcher, spec: AllocatorSpec, bids: readonly Bids[]): Matching {
  const hasFlows = followsPackets(spec);
  const inputs = bids.map(({ requests, last }, input) => {
    const outputs = outputsOf(spec, input);
    const match = wire(`in${input}_match`, outputs.count);
    const selector = instance(`in${input}_vcs`, vcSelector(spec, outputs.count), {
      req: concat(requests.map((request) => outputs.narrow(request))),
      ...(hasFlows && { last }),
      match,
    });
    return {
      asks: outputs.widen(selector.output('asks')),
      flows: hasFlows ? outputs.widen(selector.output('flows')) : zeros(spec.ports),
      grant: selector.output('grant'),
      connect(row: Signal): Signal {
        match.drive(outputs.narrow(row));
        return outputs.widen(match);
      },
    };
  });
  const asks = inputs.map((input) => input.asks);
  const flows = inputs.map((input) => input.flows);
  const matches = matcher(spec, { asks, flows }).map((row, input) => inputs[input].connect(row));
  const grants = inputs.map((input) => input.grant);
  return { grants, choices: grants, selects: selectsOf(spec, matches) };
}
