// A run of the golden model as a file of vectors, and a Verilog testbench that replays it.

import type { Design } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import { indices, sum } from '../design/numbers.ts';
import { benchName, vectorsPath } from '../flows/export/paths.ts';
import type { Testbench } from '../flows/export/project.ts';
import type { Port } from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { benchOf } from './benches/index.ts';
import { clockingOf } from './device.ts';
import { isClock, type Layout, layoutOf, Pin, type Pins, wordsFor } from './pins.ts';
import { stimulus } from './stimulus.ts';

/** By default a run is as long as fits in `USUAL_BYTES`, within these bounds. */
const USUAL_CYCLES = { fewest: 100, most: 1000 };
const USUAL_BYTES = 2 ** 21;
const MOST_BYTES = 2 ** 28;
/** Eight digits, and a space or the end of the line. */
const WORD_BYTES = 9;

/** A wider port is compared in slices, so that a message shows the bits that matter. */
const SLICE_BITS = 128;

export interface ReplayOptions {
  /** By default it depends on the width of the ports. */
  readonly cycles: number | undefined;
  readonly seed: number;
}

/** Part of a line of the vectors. */
interface Field {
  /** The testbench's variable. */
  readonly name: string;
  readonly width: number;
  readonly offset: number;
  wordsIn(pins: Pins): ArrayLike<number>;
}

/** Bit 0 is no field's. It is always set, which tells a line that was read from one that was not. */
function fieldsOf(layout: Layout): Field[] {
  const fromPin = (port: Port, suffix: string): Omit<Field, 'offset'> => ({
    name: port.name + suffix,
    width: port.width,
    wordsIn: (pins) => pins.pin(port.name).words,
  });
  const fields: Omit<Field, 'offset'>[] = [
    ...layout.inputs.ports.map((port) =>
      fromPin(port, isClock(layout.clocking, port) ? '_rises' : ''),
    ),
    ...layout.outputs.ports.map((port) => fromPin(port, '_expected')),
    { name: 'tb_compares', width: 1, wordsIn: (pins) => [pins.isRestart ? 0 : 1] },
  ];
  let offset = 1 + sum(fields.map(({ width }) => width));
  return fields.map((field) => {
    offset -= field.width;
    return { ...field, offset };
  });
}

function lineOf(row: Pin, fields: readonly Field[], pins: Pins): string {
  row.setBit(0, true);
  for (const { width, offset, wordsIn } of fields) {
    const words = wordsIn(pins);
    for (let done = 0; done < width; done += 32) {
      row.setField(offset + done, Math.min(32, width - done), words[done >> 5]);
    }
  }
  const digits = Array.from(row.words, (word) => (word >>> 0).toString(16).padStart(8, '0'));
  return `${digits.reverse().join(' ')}\n`;
}

function slicesOf({ name, width }: Port): object[] {
  return indices(Math.ceil(width / SLICE_BITS)).map((slice) => {
    const low = slice * SLICE_BITS;
    const high = Math.min(width, low + SLICE_BITS) - 1;
    return { name, bits: width > SLICE_BITS ? `[${high}:${low}]` : '' };
  });
}

function plannedCycles(wanted: number | undefined, lineBytes: number): number {
  const { fewest, most } = USUAL_CYCLES;
  const cycles = wanted ?? Math.max(fewest, Math.min(most, Math.floor(USUAL_BYTES / lineBytes)));
  const limit = Math.floor(MOST_BYTES / (2 * lineBytes));
  if (cycles <= limit) return cycles;
  const problem = `could give over ${MOST_BYTES / 2 ** 20} MB of vectors: use at most ${limit}`;
  throw new InputError(`--cycles ${cycles} ${problem}.`);
}

export function replayOf(
  design: Design,
  ports: readonly Port[],
  options: ReplayOptions,
): Testbench {
  const layout = layoutOf({ ports, clocking: clockingOf(design) });
  const fields = fieldsOf(layout);
  const row = new Pin('row', fields[0].offset + fields[0].width);
  const words = wordsFor(row.width);
  const cycles = plannedCycles(options.cycles, words * WORD_BYTES);

  const bench = benchOf(design);
  const run = stimulus(layout, (setting) => bench.driver(design, setting), { ...options, cycles });
  const lines: string[] = [];
  let compared = 0;
  for (const pins of run) {
    lines.push(lineOf(row, fields, pins));
    // A large network is slow to drain, and a run that is cut short is still a true one.
    if (!pins.isRestart && ++compared === 2 * cycles) break;
  }

  const clocks = layout.clocking.domains.map(({ clock }) => clock);
  const widest = ports.reduce((most, { width }) => Math.max(most, width), 1);
  const verilog = renderText('export/bench.v', {
    top: design.name,
    bench: benchName(design.name),
    vectors: vectorsPath(design.name),
    unit: clocks.length > 1 ? 'step' : 'cycle',
    severalClocks: clocks.length > 1,
    steps: lines.length,
    words,
    ports,
    clocks,
    inputs: layout.inputs.ports.filter((port) => !isClock(layout.clocking, port)),
    outputs: layout.outputs.ports,
    fields,
    slices: layout.outputs.ports.flatMap(slicesOf),
    rangeWidth: widest > 1 ? `[${widest - 1}:0] `.length : 0,
    nameWidth: fields.reduce((most, { name }) => Math.max(most, name.length), 0),
  });
  return { verilog, vectors: lines.join('') };
}
