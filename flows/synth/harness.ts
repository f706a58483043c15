// The registers that stand in for the rest of a chip while a design is placed and routed.

import { sum } from '../../design/numbers.ts';
import type { PortDescription } from '../../generators/description.ts';
import type { ClockedBits } from '../../hdl/index.ts';
import { renderText } from '../../templates/render.ts';

export interface Boundary {
  readonly ports: readonly PortDescription[];
  /** The clock ports, the main one first. */
  readonly clocks: readonly string[];
  readonly asynchronousResets: readonly string[];
  /** Every bit of every port but the clocks. */
  readonly bits: readonly ClockedBits[];
}

/** What a four-input LUT can take besides the stage before it. */
const OUTPUTS_PER_STAGE = 3;

const widthOf = (bits: readonly ClockedBits[]): number => sum(bits.map(({ width }) => width));

function concatenation(bits: readonly ClockedBits[]): string {
  const terms = bits.map(({ port, offset, width }) =>
    width === port.width ? `port_${port.name}` : `port_${port.name}[${offset}+:${width}]`,
  );
  return `{${terms.join(', ')}}`;
}

function chainFor(clock: string, boundary: Boundary): object {
  const own = boundary.bits.filter((bits) => bits.clock === clock);
  const inputs = own.filter(({ port }) => port.direction === 'input');
  const outputs = own.filter(({ port }) => port.direction === 'output');
  return {
    clock,
    stages: Math.max(widthOf(inputs), Math.ceil(widthOf(outputs) / OUTPUTS_PER_STAGE)),
    inputs: concatenation(inputs),
    outputs: outputs.length > 0 ? concatenation(outputs) : "1'b0",
    outputWidth: Math.max(1, widthOf(outputs)),
  };
}

/** The module `TOP__harness`, whose pins `clock0`, `clock1` and so on are the boundary's clocks. */
export function harnessFor(top: string, boundary: Boundary): string {
  const chains = boundary.clocks.map((clock) => chainFor(clock, boundary));
  return renderText('synth/harness.v', { top, ports: boundary.ports, chains });
}
