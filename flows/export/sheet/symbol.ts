// A module as a schematic shows it: a box with its inputs on the left and its outputs on the right.
import type { Port } from '../../../hdl/index.ts';
import { renderHtml } from '../../../templates/render.ts';
import { bitRange, type Picture } from './parts.ts';

// In pixels.
const PITCH = 20;
const CHARACTER = 7.5;
const LEAD = 36;
const MARGIN = 24;
const TITLE = 44;

function labelOf({ name, width }: Port): string {
  return width > 1 ? `${name}${bitRange(0, width)}` : name;
}

export function symbolOf(top: string, ports: readonly Port[]): Picture {
  const [inputs, outputs] = ['input', 'output'].map((side) =>
    ports
      .filter(({ direction }) => direction === side)
      .map((port, row) => ({
        label: labelOf(port),
        isBus: port.width > 1,
        y: TITLE + PITCH * row,
      })),
  );
  const longest = (pins: typeof inputs): number =>
    pins.reduce((most, { label }) => Math.max(most, label.length), 0);
  const characters = Math.max(top.length, longest(inputs) + longest(outputs));
  const box = Math.ceil(characters * CHARACTER) + 2 * MARGIN;
  const height = TITLE + PITCH * Math.max(inputs.length, outputs.length);
  const svg = renderHtml('export/symbol.svg', {
    top,
    inputs,
    outputs,
    lead: LEAD,
    box,
    height,
    width: box + 2 * LEAD,
    middle: LEAD + box / 2,
    right: LEAD + box,
  });
  return { svg, caption: 'Inputs are on the left, and outputs on the right.' };
}
