// An input with one queue, and the addressing that it shares with the other kind.
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import {
  and,
  concat,
  defineModule,
  delayed,
  type Io,
  instance,
  LOW,
  lessThan,
  type Module,
  mux,
  named,
  not,
  register,
  type Signal,
  slice,
  type Wire,
  when,
  wire,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';
import { BEAT_NOTE, type Front, type Intake, isLast, type Source } from './beat.ts';
import { fifo } from './fifo.ts';

/** The pins of an input's module, where there are several outputs. */
export function declareSource(io: Io, { dataWidth, addressWidth }: SwitchDesign): Required<Source> {
  return {
    valid: io.input('valid', 1),
    beat: io.input('beat', 1 + dataWidth, BEAT_NOTE),
    dest: io.input('dest', addressWidth),
  };
}

export interface Addressed {
  /** A beat for an output that exists is accepted. */
  readonly keeps: Signal;
  /** That beat, with its frame's destination in the high bits. */
  readonly entry: Signal;
  readonly badDest: Signal;
}

/** Gives every beat the `tdest` of its frame's first. */
export function addressBeats(outputs: number, source: Required<Source>, ready: Signal): Addressed {
  const accepted = named('accepted', and(source.valid, ready));
  const inFrame = register('in_frame', 1, { reset: 0 });
  const frameDest = register('frame_dest', source.dest.width, { note: "the first beat's tdest" });
  const dest = named('beat_dest', mux(inFrame, frameDest, source.dest));
  inFrame.next(not(isLast(source.beat)), accepted);
  frameDest.next(dest);
  const exists = named('exists', lessThan(dest, outputs));
  return {
    keeps: and(accepted, exists),
    entry: concat([source.beat, dest]),
    badDest: delayed('bad_dest', and(accepted, not(inFrame), not(exists)), { reset: 0 }),
  };
}

/** An entry's beat, and its destination as a one-hot code that is zero unless it is `valid`. */
export function unpackEntry(
  { dataWidth, addressWidth, outputs }: SwitchDesign,
  { valid, beat: entry }: Front,
): { beat: Signal; wants: Signal } {
  const dest = slice(entry, 1 + dataWidth, addressWidth);
  return {
    beat: slice(entry, 0, 1 + dataWidth),
    wants: when(valid, concat(decode(dest, outputs))),
  };
}

const DESCRIPTION = `An input with one queue for all outputs. A frame for an output that does not exist \
is swallowed.`;

function inputModule(design: SwitchDesign): Module {
  const { outputs, depth } = design;
  return defineModule('input', DESCRIPTION, (io) => {
    const source = declareSource(io, design);
    const taken = io.input('taken', 1, 'the front beat leaves');
    const ready = wire('ready', 1);
    const { keeps, entry, badDest } = addressBeats(outputs, source, ready);
    const entries = fifo('entries', depth, { push: keeps, beat: entry, taken });
    ready.drive(entries.hasRoom);
    const { beat, wants } = unpackEntry(design, entries);
    io.output('ready', ready);
    io.output('bad_dest', badDest);
    io.output('wants', wants, "the front beat's output: one-hot, or zero");
    io.output('front', beat);
  });
}

export interface QueuedInput extends Intake {
  /** The front beat's output: one-hot, or zero if there is no beat. */
  readonly wants: Signal;
  readonly beat: Signal;
  /** To be driven: the front beat leaves. */
  readonly taken: Wire;
}

export function queuedInput(design: SwitchDesign, index: number, source: Source): QueuedInput {
  const name = `in${index}`;
  const taken = wire(`${name}_taken`, 1);
  if (source.dest) {
    const unit = instance(name, inputModule(design), { ...source, taken });
    return {
      ready: unit.output('ready'),
      badDest: unit.output('bad_dest'),
      wants: unit.output('wants'),
      beat: unit.output('front'),
      taken,
    };
  }
  const push = wire(`${name}_accepted`, 1);
  const { hasRoom, valid, beat } = fifo(name, design.depth, { push, beat: source.beat, taken });
  push.drive(and(source.valid, hasRoom));
  return { ready: hasRoom, badDest: LOW, wants: valid, beat, taken };
}
