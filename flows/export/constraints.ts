// The constraints of a design that is synthesized alone, and those of its crossings for any other.
import type { Design } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { constraintsOf, crossingConstraintsOf } from '../../generators/constraints.ts';
import { type Module, portClocksOf } from '../../hdl/index.ts';
import { renderText } from '../../templates/render.ts';
import type { Paths } from './paths.ts';

const FORMATS = ['sdc', 'xdc'] as const;
const BITS_IN_A_COMMAND = 4;

export type PeriodNsOf = (domain: string) => number;

/** One for each port, or for a few of its bits where a vector is shared between clocks. */
function portDelays(circuit: Module): object[] {
  return portClocksOf(circuit).flatMap(({ port: { name, direction, width: whole }, ...part }) => {
    const { offset, width, clock } = part;
    if (width === whole) return [{ direction, clock, pins: whole > 1 ? `${name}[*]` : name }];
    const bits = indices(width).map((bit) => `${name}[${offset + bit}]`);
    return indices(Math.ceil(width / BITS_IN_A_COMMAND)).map((line) => {
      const pins = bits.slice(line * BITS_IN_A_COMMAND, (line + 1) * BITS_IN_A_COMMAND);
      return { direction, clock, pins: pins.join(' ') };
    });
  });
}

/** By path. */
export function constraintFiles(
  design: Design,
  circuit: Module,
  paths: Paths,
  periodNsOf: PeriodNsOf,
): [string, string][] {
  const delays = portDelays(circuit);
  return FORMATS.flatMap((format) => {
    const clocks = constraintsOf(design, format, periodNsOf, circuit).trimEnd();
    const whole = renderText(`export/constraints.${format}`, { top: design.name, clocks, delays });
    const files: [string, string][] = [[paths[format], whole]];
    const crossings = crossingConstraintsOf(design, format, circuit);
    if (crossings) files.push([paths.crossings[format], crossings]);
    return files;
  });
}
