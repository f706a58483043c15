import { LEVEL_WIDTH } from '../../design/congestion/settings.ts';
import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  concat,
  defineModule,
  instance,
  type Module,
  type Signal,
  split,
} from '../../hdl/index.ts';
import { CIRCUITS } from './circuits.ts';
import { lowestClassFirst } from './class-priority.ts';
import type { Grid } from './grid.ts';

/** What one input port asks for. */
export interface Bids {
  /** For each VC, the output that it asks for: one-hot, or zero. */
  readonly requests: readonly Signal[];
  /** A bit for each VC: its flit ends a packet. */
  readonly last: Signal;
  /** For each VC, the VC of that output, one-hot. If absent, the one with its own number. */
  readonly outputVcs?: readonly Signal[];
  /** Its level at the outputs' arbiters, if they take levels. */
  readonly level?: Signal | undefined;
}

/** What a request matrix asks for. */
export interface Demand {
  readonly asks: Grid;
  /** For each input, the lengths of its queues with output 0 in the low bits. */
  readonly backlog?: readonly Signal[];
}

export interface Matching {
  /** For each input, the VC that is granted: one-hot, or zero. */
  readonly grants: readonly Signal[];
  /** Equal to `grants` at a granted input and arbitrary at any other, so it can settle sooner. */
  readonly choices: readonly Signal[];
  /** For each output, which of its `sources` is granted: one-hot, or zero. */
  readonly selects: readonly Signal[];
}

function allocatorModule(spec: AllocatorSpec): Module {
  const { kind, ports, vcs, sources } = spec;
  const description = `The ${kind} switch allocator: at most one grant for each input and output.`;
  return defineModule('allocator', description, (io) => {
    const bids = indices(ports).map((input) => ({
      requests: split(
        io.input(`in${input}_req`, vcs * ports, 'a one-hot output for each VC'),
        ports,
      ),
      last: io.input(`in${input}_last`, vcs),
      level: spec.outputArbiter && io.input(`in${input}_level`, LEVEL_WIDTH),
    }));
    const heard = spec.classVcs ? lowestClassFirst(bids, spec.classVcs) : bids;
    const { grants, choices, selects } = CIRCUITS[kind].forVcs(spec, heard);
    for (const [input, grant] of grants.entries()) io.output(`in${input}_grant`, grant);
    for (const [input, choice] of choices.entries()) io.output(`in${input}_choice`, choice);
    for (const [output, select] of selects.entries()) {
      io.output(`out${output}_select`, select, `among inputs ${sources[output].join(', ')}`);
    }
  });
}

/** A switch allocator inside a router. */
export function allocate(spec: AllocatorSpec, bids: readonly Bids[], name = 'allocator'): Matching {
  const connections = bids.flatMap(({ requests, last, level }, input) => [
    [`in${input}_req`, concat(requests)] as const,
    [`in${input}_last`, last] as const,
    ...(level ? [[`in${input}_level`, level] as const] : []),
  ]);
  const allocator = instance(name, allocatorModule(spec), Object.fromEntries(connections));
  return {
    grants: indices(spec.ports).map((input) => allocator.output(`in${input}_grant`)),
    choices: indices(spec.ports).map((input) => allocator.output(`in${input}_choice`)),
    selects: indices(spec.ports).map((output) => allocator.output(`out${output}_select`)),
  };
}
