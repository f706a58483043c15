import type { SwitchDesign } from '../../design/blocks/switch.ts';
import type { SwitchKind } from '../../design/catalog/switches.ts';
import { bits, concat, defineModule, type Module, type Signal, split } from '../../hdl/index.ts';
import {
  dataOf,
  isLast,
  packBeat,
  type SwitchInputs,
  type SwitchOutputs,
  senderOf,
} from './beat.ts';
import { crossbar } from './crossbar.ts';
import { mergeTree } from './merge-tree.ts';
import { sharedSwitch } from './shared-switch.ts';
import { bufferedSplit, plainSplit } from './split.ts';
import { voqCrossbar } from './voq-crossbar.ts';

type SwitchCircuit = (design: SwitchDesign, pins: SwitchInputs) => SwitchOutputs;

const CIRCUITS: Record<SwitchKind, SwitchCircuit> = {
  merge: crossbar,
  'merge-tree': mergeTree,
  split: plainSplit,
  'split-buffered': bufferedSplit,
  'shared-switch': sharedSwitch,
  crossbar,
  'voq-crossbar': voqCrossbar,
};

const DESCRIPTION =
  'Each AXI4-Stream signal is a vector of all ports, with port 0 in the low bits.';

export function switchModule(design: SwitchDesign): Module {
  const { kind, inputs, outputs, dataWidth, addressWidth } = design;
  return defineModule('switch', DESCRIPTION, (io) => {
    const perInput = (name: string, width: number, note?: string): Signal[] =>
      split(io.input(name, inputs * width, note), width);
    const tdata = perInput('s_axis_tdata', dataWidth);
    const tvalid = perInput('s_axis_tvalid', 1);
    const tlast = perInput('s_axis_tlast', 1);
    const tdest = outputs > 1 && perInput('s_axis_tdest', addressWidth, 'the output to deliver to');
    const sources = tvalid.map((valid, input) => ({
      valid,
      beat: packBeat(tdata[input], tlast[input]),
      ...(tdest && { dest: tdest[input] }),
    }));
    const taken = bits(io.input('m_axis_tready', outputs));

    const { intakes, offers } = CIRCUITS[kind](design, { sources, taken });
    const beats = offers.map((offer) => offer.beat);
    io.output('s_axis_tready', concat(intakes.map((intake) => intake.ready)));
    io.output('m_axis_tdata', concat(beats.map((beat) => dataOf(design, beat))));
    io.output('m_axis_tvalid', concat(offers.map((offer) => offer.valid)));
    io.output('m_axis_tlast', concat(beats.map(isLast)));
    if (inputs > 1) {
      const senders = beats.map((beat) => senderOf(design, beat));
      io.output('m_axis_tid', concat(senders), 'the input that the frame came from');
    }
    if (outputs > 1) {
      const swallowed = intakes.map((intake) => intake.badDest);
      io.output('bad_dest', concat(swallowed), 'a frame for no output was swallowed');
    }
  });
}
