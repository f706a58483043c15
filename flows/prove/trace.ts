// A counterexample, as a table of pins and as a waveform.
import { CLOCK, RESET } from '../../hdl/names.ts';
import { type Aig, type Frame, levelOf } from './aig.ts';
import type { Model } from './model.ts';

export interface Counterexample {
  /** Each pin's bits, highest first, in each cycle after reset. The last cycle is the failure. */
  readonly trace: readonly Readonly<Record<string, string>>[];
  /** The reset cycle and then those, with the block's inner signals too. */
  readonly vcd: string;
}

function binary(frame: Frame, literals: readonly (number | undefined)[]): string {
  const digits = Array.from(literals, (literal) =>
    literal === undefined ? 'x' : '01x'[levelOf(frame, literal)],
  );
  return digits.reverse().join('');
}

const INSIDE = 'block.';
const HALF_PERIOD_NS = 5;

function waveform(aig: Aig, pins: readonly string[], frames: readonly Frame[]): string {
  const inner = [...aig.wires.keys()].filter((name) => name.startsWith(INSIDE));
  const names = [...pins, ...inner.filter((name) => !name.endsWith(`.${CLOCK}`)).sort()];
  const signals = names.map((name, index) => ({
    // Brackets would be read as a bit range.
    name: name.replace(/[^\w.]/g, '_'),
    code: `s${index}`,
    literals: aig.wires.get(name) ?? [undefined],
  }));
  const lines = [
    '$timescale 1ns $end',
    '$scope module bench $end',
    `$var wire 1 c ${CLOCK} $end`,
    ...signals.map(
      ({ name, code, literals }) => `$var wire ${literals.length} ${code} ${name} $end`,
    ),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  const cycles = frames.flatMap((frame, cycle) => [
    `#${2 * cycle * HALF_PERIOD_NS}`,
    '1c',
    ...signals.map(({ code, literals }) => `b${binary(frame, literals)} ${code}`),
    `#${(2 * cycle + 1) * HALF_PERIOD_NS}`,
    '0c',
  ]);
  return `${[...lines, ...cycles, `#${2 * frames.length * HALF_PERIOD_NS}`].join('\n')}\n`;
}

export function counterexample(
  { aig, resetFrame }: Model,
  pins: readonly string[],
  frames: readonly Frame[],
): Counterexample {
  const row = (frame: Frame): Record<string, string> =>
    Object.fromEntries(pins.map((pin) => [pin, binary(frame, aig.wires.get(pin) ?? [])]));
  return { trace: frames.map(row), vcd: waveform(aig, [RESET, ...pins], [resetFrame, ...frames]) };
}
