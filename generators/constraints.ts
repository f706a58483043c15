// A design's clocks and the limits on its crossings, for timing tools.
import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import { crossingsOf, type Module } from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { circuitOf } from './circuit.ts';

export type ConstraintFormat = 'sdc' | 'xdc';

/** Each clock is named as its port. The main domain's name is empty. */
export function constraintsOf(
  design: Design,
  format: ConstraintFormat,
  periodNsOf: (domain: string) => number,
  circuit: Module = circuitOf(design),
): string {
  const clocks = clockDomainsOf(design).map(({ name, clock }) => ({
    clock,
    period: periodNsOf(name),
  }));
  const crossings = crossingsOf(circuit, design.name).map((path) => ({
    ...path,
    isPointer: path.source !== undefined && path.width > 1,
  }));
  return renderText(`constraints/${format}`, { top: design.name, clocks, crossings });
}
