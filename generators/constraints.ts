// A design's clocks and the limits on its crossings, for timing tools.
import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import { crossingsOf, type Module } from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { circuitOf } from './circuit.ts';

export type ConstraintFormat = 'sdc' | 'xdc';

/** For an instance inside a larger design, whose clocks these do not name. Empty with one clock. */
export function crossingConstraintsOf(
  design: Design,
  format: ConstraintFormat,
  circuit: Module = circuitOf(design),
): string {
  const crossings = crossingsOf(circuit, design.name).map((path) => ({
    ...path,
    isPointer: path.source !== undefined && path.width > 1,
  }));
  if (crossings.length === 0) return '';
  const clocks = clockDomainsOf(design).map(({ clock }) => clock);
  return renderText(`constraints/crossings.${format}`, { top: design.name, clocks, crossings });
}

/** For the design as a top level. Each clock is named as its port; the main domain's name is empty. */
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
  const crossings = crossingConstraintsOf(design, format, circuit);
  return renderText(`constraints/top.${format}`, { top: design.name, clocks, crossings });
}
