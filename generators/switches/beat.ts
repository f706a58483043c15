// A beat is one vector: tlast in bit 0, then tdata, then the number of its input once it has one.
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { bit, concat, constant, type Signal, slice } from '../../hdl/index.ts';

export const BEAT_NOTE = 'tlast in bit 0';

/** An input's pins. */
export interface Source {
  readonly valid: Signal;
  readonly beat: Signal;
  /** Absent where there is one output. */
  readonly dest?: Signal;
}

/** The front of a queue. Its beat is zero while it is not valid. */
export interface Front {
  readonly valid: Signal;
  readonly beat: Signal;
}

/** What a switch tells an input. */
export interface Intake {
  readonly ready: Signal;
  readonly badDest: Signal;
}

export interface SwitchInputs {
  readonly sources: readonly Source[];
  /** Each output's `tready`. */
  readonly taken: readonly Signal[];
}

export interface SwitchOutputs {
  readonly intakes: readonly Intake[];
  readonly offers: readonly Front[];
}

export function packBeat(data: Signal, last: Signal): Signal {
  return concat([last, data]);
}

export function isLast(beat: Signal): Signal {
  return bit(beat, 0);
}

export function dataOf({ dataWidth }: SwitchDesign, beat: Signal): Signal {
  return slice(beat, 1, dataWidth);
}

export function withSender({ addressWidth }: SwitchDesign, beat: Signal, input: number): Signal {
  return concat([beat, constant(input, addressWidth)]);
}

export function senderOf({ dataWidth, addressWidth }: SwitchDesign, beat: Signal): Signal {
  return slice(beat, 1 + dataWidth, addressWidth);
}
