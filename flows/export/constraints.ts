// The constraints of a design that is synthesized alone: its clocks, its crossings and its ports.
import type { Design } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { constraintsOf } from '../../generators/constraints.ts';
import { type Module, portClocksOf } from '../../hdl/index.ts';
import { renderText } from '../../templates/render.ts';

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

export function sdcText(design: Design, circuit: Module, periodNsOf: PeriodNsOf): string {
  const clocks = constraintsOf(design, 'sdc', periodNsOf, circuit).trimEnd();
  return renderText('export/constraints.sdc', {
    top: design.name,
    clocks,
    delays: portDelays(circuit),
  });
}

export function xdcText(design: Design, circuit: Module, periodNsOf: PeriodNsOf): string {
  const clocks = constraintsOf(design, 'xdc', periodNsOf, circuit).trimEnd();
  return renderText('export/constraints.xdc', { top: design.name, clocks });
}
