// An endpoint on a clock of its own: a crossing in each direction, before its injector and ejector.
import { type Struct, struct, wire } from '../../hdl/index.ts';
import type { Crossing } from '../crossing/crossing.ts';
import type { StreamInputs, StreamOutputs } from './node.ts';

/** The way from an endpoint's pins to its injector and ejector, and back. */
export interface Passage {
  readonly inputs: StreamInputs;
  outputs(inner: StreamOutputs): StreamOutputs;
}

export function directPassage(pins: StreamInputs): Passage {
  return { inputs: pins, outputs: (inner) => inner };
}

export function crossedPassage(crossing: Crossing, endpoint: number, pins: StreamInputs): Passage {
  const { tvalid, tdata, tdest } = pins.beat;
  // `tlast` is the top bit, where the crossing looks for it.
  const layout = (address: string): Struct =>
    struct([
      { name: 'tdata', width: tdata.width },
      { name: address, width: tdest.width },
      { name: 'tlast', width: 1 },
    ]);
  const [sent, received] = [layout('tdest'), layout('tid')];
  const injectorReady = wire(`send${endpoint}_ready`, 1);
  const ejectorReady = wire(`receive${endpoint}_ready`, 1);
  const offer = { valid: tvalid, data: sent.pack(pins.beat), ready: injectorReady };
  const sending = crossing.toMain(`send${endpoint}`, offer, 'frames');
  return {
    inputs: { beat: { tvalid: sending.valid, ...sent.unpack(sending.data) }, ready: ejectorReady },
    outputs({ beat, ready }) {
      const arrival = { valid: beat.tvalid, data: received.pack(beat), ready: pins.ready };
      const receiving = crossing.fromMain(`receive${endpoint}`, arrival, 'frames');
      injectorReady.drive(ready);
      ejectorReady.drive(receiving.ready);
      return {
        beat: { tvalid: receiving.valid, ...received.unpack(receiving.data) },
        ready: sending.ready,
      };
    },
  };
}
