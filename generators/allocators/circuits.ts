// Every allocator takes either VCs or a request matrix. Each is written for one, and adapted here.
import type { AllocatorKind } from '../../design/catalog/allocators.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { bits, ones, resize, shiftUp, zeros } from '../../hdl/index.ts';
import type { Bids, Demand, Matching } from './allocator.ts';
import { backlogSlip } from './backlog-slip.ts';
import type { Grid } from './grid.ts';
import { type Matcher, matchVcs } from './pairs.ts';
import { pim1, spaa } from './random.ts';
import { requestGrantAccept } from './request-grant-accept.ts';
import { separableInputFirst } from './separable-input-first.ts';
import { separableOutputFirst } from './separable-output-first.ts';
import { eislip, islip } from './slip.ts';
import { sparoflo } from './sparoflo.ts';
import { wavefront } from './wavefront.ts';

interface AllocatorCircuit {
  forVcs(spec: AllocatorSpec, bids: readonly Bids[]): Matching;
  forMatrix(spec: AllocatorSpec, demand: Demand): Grid;
}

function ofPairs(matcher: Matcher): AllocatorCircuit {
  return {
    forVcs: (spec, bids) => matchVcs(matcher, spec, bids),
    forMatrix: (spec, demand) =>
      matcher(spec, { ...demand, flows: demand.asks.map(() => zeros(spec.ports)) }),
  };
}

/** In a matrix, VC j asks only for output j, and every flit ends a packet. */
function ofVcs(forVcs: AllocatorCircuit['forVcs']): AllocatorCircuit {
  return {
    forVcs,
    forMatrix(spec, { asks }) {
      const bids = asks.map((row) => ({
        requests: bits(row).map((asking, output) => shiftUp(resize(asking, spec.ports), output)),
        last: ones(spec.ports),
      }));
      return forVcs(spec, bids).grants;
    },
  };
}

export const CIRCUITS: Record<AllocatorKind, AllocatorCircuit> = {
  'separable-input-first': ofVcs(separableInputFirst),
  'separable-output-first': ofPairs(separableOutputFirst),
  wavefront: ofPairs(wavefront),
  pim1: ofPairs(pim1),
  spaa: ofVcs(spaa),
  'request-grant-accept': ofVcs(requestGrantAccept),
  sparoflo: ofPairs(sparoflo),
  islip: ofPairs(islip),
  eislip: ofPairs(eislip),
  'backlog-slip': ofPairs(backlogSlip),
};
