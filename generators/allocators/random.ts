// PIM1 and SPAA: the two separable orders, with random picks in place of arbiters.
import { lfsrStart } from '../../design/allocator-settings.ts';
import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  concat,
  defineModule,
  instance,
  lessThan,
  type Module,
  named,
  not,
  register,
  type Signal,
  shiftDown,
  slice,
  when,
} from '../../hdl/index.ts';
import { cyclicPriority } from '../parts/first-from.ts';
import { LFSR_WIDTH, lfsrStep } from '../parts/lfsr.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bids, Matching } from './allocator.ts';
import { byInput, type Grid, pickInputs, pickOutputs, selectsOf } from './grid.ts';
import type { Pairs } from './pairs.ts';

const DRAW_BITS = 8;

/** A fresh random byte after each `step`. */
function draw(name: string, start: number, step: Signal): Signal {
  const state = register(name, LFSR_WIDTH, { reset: start });
  state.next(lfsrStep(state, DRAW_BITS), step);
  return slice(state, 0, DRAW_BITS);
}

function randomPicker(count: number): Module {
  const description = 'Grants the first request at or after the place that a random byte names.';
  return defineModule(`random_pick${count}`, description, (io) => {
    const request = io.input('req', count);
    const random = io.input('draw', DRAW_BITS);
    // Comparing with each place's first value needs no multiplier.
    const reaches = (place: number): Signal =>
      not(lessThan(random, Math.ceil((place * 2 ** DRAW_BITS) / count)));
    const upToHead = named('up_to_head', concat(indices(count).map(reaches)));
    const head = named('head', and(upToHead, not(shiftDown(upToHead))));
    io.output('grant', cyclicPriority(request, head), 'one-hot or zero');
  });
}

function pickAtRandom(name: string, start: number, asking: Signal): Signal {
  if (asking.width === 1) return asking;
  const request = named(`${name}_asking`, asking);
  const connections = { req: request, draw: draw(`${name}_lfsr`, start, anyBit(request)) };
  return instance(`${name}_picker`, randomPicker(request.width), connections).output('grant');
}

function pickAtInput({ lfsrSeed, ports }: AllocatorSpec, input: number, asking: Signal): Signal {
  return pickAtRandom(`in${input}`, lfsrStart(lfsrSeed, ports + input), asking);
}

function pickAtOutputs(spec: AllocatorSpec, asks: Grid): Grid {
  return pickInputs(spec, (output, own) =>
    pickAtRandom(`out${output}`, lfsrStart(spec.lfsrSeed, output), own(asks)),
  );
}

export function pim1(spec: AllocatorSpec, { asks }: Pairs): Grid {
  const offers = pickAtOutputs(spec, asks);
  return pickOutputs(spec, (input, own) => pickAtInput(spec, input, own(offers)));
}

export function spaa(spec: AllocatorSpec, bids: readonly Bids[]): Matching {
  const choices = bids.map(({ requests }, input) =>
    pickAtInput(spec, input, concat(requests.map(anyBit))),
  );
  const asks = bids.map(({ requests }, input) => choose(choices[input], requests));
  const matches = pickAtOutputs(spec, byInput('output', asks));
  const grants = choices.map((choice, input) => when(anyBit(matches[input]), choice));
  return { grants, choices, selects: selectsOf(spec, matches) };
}
