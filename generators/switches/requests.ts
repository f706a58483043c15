// An input sends one beat in a cycle. If it began new frames freely it would hold several outputs
// and leave each idle for most of the time, so it finishes the frames that it has begun first.
import {
  and,
  anyBit,
  bit,
  mux,
  named,
  not,
  or,
  register,
  rotateUp,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { byInput, type Grid } from '../allocators/grid.ts';
import { choose } from '../parts/one-hot.ts';

export interface Queues {
  /** The backlog is not zero. */
  readonly waiting: Grid;
  /** The output is open to the input, and is held by it. */
  readonly open: Grid;
  readonly holds: Grid;
  /** This cycle's matching. */
  readonly matches: Grid;
}

/** One pair at a time, kept until it is served, so that no queue waits behind frames for ever. */
function watchedPair({ waiting, matches }: Queues): Grid {
  const ports = waiting.length;
  const input = register('watched_input', ports, { reset: 1, note: 'one-hot' });
  const output = register('watched_output', ports, { reset: 1, note: 'one-hot' });
  const unserved = waiting.map((row, index) => and(row, not(matches[index])));
  const movesOn = named('watch_moves', not(anyBit(and(output, choose(input, unserved)))));
  output.next(rotateUp(output), movesOn);
  input.next(rotateUp(input), and(movesOn, bit(output, ports - 1)));
  return waiting.map((_, index) => when(bit(input, index), output));
}

/** What each input requests of the allocator. */
export function requestsOf(queues: Queues): Signal[] {
  const watched = watchedPair(queues);
  const requests = queues.waiting.map((waiting, input) => {
    const sendable = named(`in${input}_sendable`, and(waiting, queues.open[input]));
    const holds = named(`in${input}_holds`, queues.holds[input]);
    const continues = named(`in${input}_continues`, anyBit(and(sendable, holds)));
    return mux(continues, and(sendable, or(holds, watched[input])), sendable);
  });
  return byInput('req', requests);
}
