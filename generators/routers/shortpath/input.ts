// A ShortPath input up to VC allocation: its buffer, and the one head that it puts up.
import type { ShortPathSettings } from '../../../design/bypass/shortpath.ts';
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  concat,
  constant,
  instance,
  named,
  not,
  or,
  type Register,
  register,
  type Signal,
  split,
  struct,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { choose } from '../../parts/one-hot.ts';
import type { Beats } from '../../routing/selections.ts';
import { layoutsOf, type RoutedHeader, routeHeader } from '../bypass/routed-header.ts';
import { chooseHop, type HopChoice } from '../hop-choice.ts';
import type { Site } from '../site.ts';
import { twoStepBuffer } from './buffer.ts';
import { vaQueue } from './va-queue.ts';

/** Masks are of the input's VCs. */
export interface Input {
  readonly index: number;
  readonly name: string;
  readonly header: RoutedHeader;
  readonly hasFront: Signal;
  readonly controls: readonly Signal[];
  /** To be given its next value. */
  readonly active: Register;
  /** One-hot, or zero: the VC whose head is up for allocation. */
  readonly putUp: Signal;
  /** To be driven: that head has a free VC to ask for, and wins it. */
  readonly asks: Wire;
  readonly wins: Wire;
  /** To be driven, each one-hot: see the buffer. */
  readonly issue: Wire;
  readonly read: Wire;
  readonly pop: Wire;
  /** The flit that is read: what is kept of its header, and its payload above that. */
  readonly data: Signal;
}

export function placeInput(site: Site, index: number, settings: ShortPathSettings): Input {
  const { router } = site;
  const { vcs, depth, allocator } = router;
  const { name, role } = router.ports[index];
  const { valid, flit } = site.pins.ports[index];
  const fields = struct(router.flit.fields).unpack(flit);
  const header = routeHeader(site, index, valid, fields);
  const { control } = header;
  const data = concat([header.kept, layoutsOf(router).payload.pack(fields)]);

  const [issue, read, pop] = ['issue', 'read', 'pop'].map((what) => wire(`${name}_${what}`, vcs));
  const module = twoStepBuffer(router, control.width, data.width);
  const buffer = instance(`${name}_buffer`, module, {
    push: valid,
    control,
    data,
    issue,
    read,
    pop,
  });
  const hasFront = buffer.output('front_valid');

  const active = register(`${name}_active`, vcs, { reset: 0, note: 'has an output VC' });
  const [asks, wins] = ['asks', 'wins'].map((what) => wire(`${name}_head_${what}`, 1));
  const fromQueue = (): Signal => {
    const entries = settings.vaQueue;
    const queue = vaQueue({ vcs, entries, perVc: Math.min(depth, entries - vcs + 1) });
    const connections = { valid, last: fields.last, active, asks, wins };
    return instance(`${name}_va_queue`, queue, connections).output('put_up');
  };
  const fromArbiter = (): Signal =>
    arbitrate(`${name}_va1`, allocator.arbiter, {
      request: and(hasFront, not(active)),
      advance: or(wins, not(asks)),
    });
  return {
    index,
    name,
    header,
    hasFront,
    controls: split(buffer.output('front_control'), control.width),
    active,
    putUp: named(`${name}_put_up`, role === 'link' ? fromQueue() : fromArbiter()),
    asks,
    wins,
    issue,
    read,
    pop,
    data: buffer.output('read_data'),
  };
}

/** The hop that the head asks for, given each output's free VCs. */
export function askForVc(
  router: RouterSpec,
  input: Input,
  free: readonly Signal[],
  beats: Beats,
): HopChoice {
  const { index, putUp, header, controls } = input;
  const name = `${input.name}_head`;
  const { route } = header.frontOf(anyBit(putUp), named(name, choose(putUp, controls)));
  const usable = route.map(({ wanted, vcs }, output) => {
    const turns = controls.map((_, vc) =>
      constant(router.routing.turns(index, vc, output) >>> 0, vcs.length),
    );
    const allowed = and(concat(vcs.map((channel) => channel.allowed)), choose(putUp, turns));
    return named(
      `${name}_free_${router.ports[output].name}`,
      when(wanted, and(allowed, free[output])),
    );
  });
  return chooseHop({ name, router, input: index, route, beats }, usable);
}
