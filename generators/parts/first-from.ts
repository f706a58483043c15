// A priority encoder whose starting place is a signal, for schedulers that keep their own pointers.
import {
  and,
  defineModule,
  instance,
  type Module,
  named,
  not,
  or,
  rotateUp,
  type Signal,
} from '../../hdl/index.ts';

/**
 * The first request at or after the one-hot `head`, cyclically. The priority travels round a ring
 * like a carry, X[i] = P[i] | ~R[i-1] & X[i-1], unrolled as a Kogge-Stone tree that wraps around.
 */
export function cyclicPriority(request: Signal, head: Signal): Signal {
  let reached = head;
  let passes = named('passes1', not(rotateUp(request)));
  for (let distance = 1; distance < request.width; distance *= 2) {
    const carried = and(passes, rotateUp(reached, distance));
    reached = named(`reached${2 * distance}`, or(reached, carried));
    passes = named(`passes${2 * distance}`, and(passes, rotateUp(passes, distance)));
  }
  return named('grant', and(request, reached));
}

function firstFromModule(inputs: number): Module {
  const description = 'Grants the first request at or after the head, wrapping around.';
  return defineModule(`first_from${inputs}`, description, (io) => {
    const request = io.input('req', inputs);
    const head = io.input('head', inputs, 'one-hot');
    io.output('grant', cyclicPriority(request, head), 'one-hot or zero');
  });
}

/** The same in a module of its own. */
export function firstFrom(name: string, request: Signal, head: Signal): Signal {
  if (request.width === 1) return request;
  return instance(name, firstFromModule(request.width), { req: request, head }).output('grant');
}
