// Kumar et al.'s allocator. An input asks for several outputs at once, and ranks its requests while
// the outputs arbitrate, so no second round of arbiters follows the grants.

import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  defineModule,
  instance,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  rotateUp,
  type Signal,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';
import { firstFrom } from '../parts/first-from.ts';
import { withoutLowest } from '../parts/prefix.ts';
import { arbitrateFavouring } from './favouring-arbiter.ts';
import { type Grid, outputsOf, pickInputs } from './grid.ts';
import type { Pairs } from './pairs.ts';

/** An input's side of one cycle. Every signal has a bit for each output that it can reach. */
interface Turn {
  readonly asks: Signal;
  readonly granted: Signal;
  /** The best ranked of some outputs. */
  best(name: string, outputs: Signal): Signal;
}

interface Outcome {
  readonly presents: Signal;
  /** The best loser of the previous cycle's conflict. */
  readonly topLoser: Signal;
  readonly match: Signal;
}

/** Without SPA there is one request, so there are no conflicts. */
function singleRequest({ asks, granted, best }: Turn): Outcome {
  return { presents: best('best', asks), topLoser: zeros(asks.width), match: granted };
}

function multipleRequests({ asks, granted, best }: Turn): Outcome {
  const retry = register('retry', asks.width, { reset: 0, note: 'outputs left from a conflict' });
  const lost = register('top_loser', asks.width, { reset: 0, note: 'one-hot or zero' });
  const queue = named('queue', and(retry, asks));
  const topLoser = named('loser_asks', and(lost, asks));
  const retries = named('retries', anyBit(queue));
  const retried = mux(anyBit(topLoser), topLoser, best('next_retry', queue));
  const presents = named('presents', mux(retries, retried, asks));

  // Only an input that is not retrying can meet a conflict, so these need not wait for the grants.
  const preferred = best('preferred', asks);
  const thirdAsks = withoutLowest('third_asks', withoutLowest('second_asks', asks));
  const asksForMany = named('asks_for_many', anyBit(thirdAsks));
  const conflict = named('conflict', anyBit(withoutLowest('second_grants', granted)));
  const match = named('match', mux(conflict, when(not(asksForMany), preferred), granted));

  retry.next(and(mux(conflict, asks, queue), not(match)));
  const loser = mux(asksForMany, best('best_granted', granted), and(asks, not(preferred)));
  lost.next(when(conflict, loser));
  return { presents, topLoser, match };
}

const DESCRIPTION = `One input of a SPAROFLO allocator: presents its requests, and settles which of \
the grants that come back is used.`;

const inputModule = builtOnce(({ spa, ro, flo }: AllocatorSpec, outputs: number): Module => {
  return defineModule('sparoflo_input', DESCRIPTION, (io) => {
    const asks = io.input('asks', outputs);
    const flows = flo ? io.input('flows', outputs, 'continues a packet') : zeros(outputs);
    const granted = io.input('granted', outputs);

    const pointer = register('pointer', outputs, { reset: 1, note: 'one-hot, and ranks first' });
    const best = (name: string, among: Signal): Signal => {
      const inTurn = firstFrom(`${name}_in_turn`, among, pointer);
      return named(name, mux(anyBit(and(flows, among)), flows, inTurn));
    };
    const rule = spa && outputs > 1 ? multipleRequests : singleRequest;
    const { presents, topLoser, match } = rule({ asks, granted, best });
    pointer.next(rotateUp(match), anyBit(match));

    const insists = or(ro ? topLoser : zeros(outputs), and(flows, presents));
    io.output('presents', presents);
    if (ro || flo) io.output('insists', insists, 'wins without arbitration');
    io.output('match', match, 'one-hot or zero');
  });
});

export function sparoflo(spec: AllocatorSpec, { asks, flows }: Pairs): Grid {
  const { ports, arbiter, ro, flo } = spec;
  const inputs = asks.map((row, input) => {
    const outputs = outputsOf(spec, input);
    const granted = wire(`in${input}_granted`, outputs.count);
    const unit = instance(`in${input}`, inputModule(spec, outputs.count), {
      asks: outputs.narrow(row),
      ...(flo && { flows: outputs.narrow(flows[input]) }),
      granted,
    });
    return { outputs, granted, unit };
  });
  const gridOf = (port: string): Grid =>
    inputs.map(({ outputs, unit }) => outputs.widen(unit.output(port)));

  const presents = gridOf('presents');
  const insists = ro || flo ? gridOf('insists') : inputs.map(() => zeros(ports));
  const grants = pickInputs(spec, (output, own) =>
    arbitrateFavouring(`out${output}`, arbiter, {
      request: own(presents),
      favourite: own(insists),
    }),
  );
  for (const [input, { outputs, granted }] of inputs.entries()) {
    granted.drive(outputs.narrow(grants[input]));
  }
  return gridOf('match');
}
