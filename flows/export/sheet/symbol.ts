// A module as a schematic shows it: a box with pins on two sides.
import type { Port } from '../../../hdl/index.ts';
import { renderHtml } from '../../../templates/render.ts';
import { bitRange, type Picture } from './parts.ts';

// In pixels.
const PITCH = 20;
const CHARACTER = 7.5;
const LEAD = 36;
const MARGIN = 24;
const TITLE = 44;

interface Pin {
  readonly label: string;
  readonly isBus: boolean;
}

export function boxOf(top: string, left: readonly Pin[], right: readonly Pin[]): string {
  const placed = (pins: readonly Pin[]): object[] =>
    pins.map((pin, row) => ({ ...pin, y: TITLE + PITCH * row }));
  const longest = (pins: readonly Pin[]): number =>
    pins.reduce((most, { label }) => Math.max(most, label.length), 0);
  const characters = Math.max(top.length, longest(left) + longest(right));
  const box = Math.ceil(characters * CHARACTER) + 2 * MARGIN;
  return renderHtml('export/symbol.svg', {
    top,
    leftPins: placed(left),
    rightPins: placed(right),
    lead: LEAD,
    box,
    height: TITLE + PITCH * Math.max(left.length, right.length),
    width: box + 2 * LEAD,
    middle: LEAD + box / 2,
    right: LEAD + box,
  });
}

export function symbolOf(top: string, ports: readonly Port[]): Picture {
  const pins = (side: Port['direction']): Pin[] =>
    ports
      .filter(({ direction }) => direction === side)
      .map(({ name, width }) => ({
        label: width > 1 ? name + bitRange(0, width) : name,
        isBus: width > 1,
      }));
  const caption = 'Inputs are on the left, and outputs on the right.';
  return { svg: boxOf(top, pins('input'), pins('output')), caption };
}
