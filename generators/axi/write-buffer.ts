// Holds a manager's W back until a burst is whole. See docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import { type Field, fieldsOf } from '../../design/axi/signals.ts';
import {
  and,
  defineModule,
  type Module,
  named,
  not,
  or,
  register,
  struct,
  wire,
} from '../../hdl/index.ts';
import { queue } from '../buffers/queue.ts';
import { builtOnce } from '../parts/built-once.ts';
import { level } from '../parts/level.ts';
import { type Bundle, HANDSHAKE, place, prefixed, receive, send, wiresFor } from './pins.ts';

const ADAPTER_SIDE = 'buffered_';

const DESCRIPTION = `Offers a burst's W beats only once the last is here, or there is no room for more. \
So a manager that pauses in a burst holds no path.`;

/** Only an AXI4 manager has one, and such a port has the interconnect's widths. */
function beatFields(design: AxiDesign): readonly Field[] {
  return fieldsOf(design, { ...design, isLite: false }, 'w');
}

const writeBuffer = builtOnce(
  (design: AxiDesign, depth: number): Module =>
    defineModule('write_buffer', DESCRIPTION, (io) => {
      const layout = struct(beatFields(design));
      const w = receive(io, 'w', beatFields(design));
      const [push, pop] = [named('push', and(w.valid, w.ready)), wire('pop', 1)];
      const beats = queue('', { depth, push, pop });
      w.ready.drive(not(beats.full));

      const isOffered = wire('is_offered', 1);
      const slotAt = beats.store('slot', layout.pack(w.payload));
      const front = layout.unpack(named('front', slotAt(beats.readPointer, isOffered)));
      pop.drive(and(isOffered, send(io, `${ADAPTER_SIDE}w`, isOffered, front)));

      const whole = level('whole', {
        capacity: depth,
        start: 'empty',
        up: and(push, w.payload.last),
        down: and(pop, front.last),
        note: 'bursts whose last beat is here',
      });
      const isMidway = register('is_midway', 1, { reset: 0, note: 'a burst has partly left' });
      isMidway.next(not(front.last), pop);
      isOffered.drive(or(whole.now.nonZero, beats.full, and(isMidway, beats.nonZero)));
    }),
);

/** The same signals, with W as it leaves the buffer. */
export function buffered(design: AxiDesign, prefix: string, depth: number, pins: Bundle): Bundle {
  const wires = wiresFor(`${prefix}_${ADAPTER_SIDE}w`, [...beatFields(design), ...HANDSHAKE]);
  const w = prefixed('w', wires);
  place(`${prefix}_buffer`, writeBuffer(design, depth), { ...pins, ...prefixed(ADAPTER_SIDE, w) });
  return { ...pins, ...w };
}
