// The option by which a simulation of several clocks is given their frequencies.
import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import type { OptionReader } from '../design/options/reader.ts';
import { type Option, text } from '../design/options/types.ts';
import { listed } from '../design/text.ts';
import type { Ratio } from '../sim-tb/metronome.ts';

const HIGHEST_TERM = 100;

function termsOf(ratio: string): number[] {
  return ratio.split(':').map(Number);
}

function isRatio(ratio: string): boolean {
  return /^\d+(:\d+)+$/.test(ratio) && termsOf(ratio).every((n) => n >= 1 && n <= HIGHEST_TERM);
}

export const CLOCK_RATIO: Option<string> = {
  name: 'clock-ratio',
  summary: 'The frequency of clk against the other clocks (default: several, from 1:7 to 7:1)',
  type: text(`whole numbers from 1 to ${HIGHEST_TERM} joined by colons, such as 3:7`, isRatio),
  applies: 'to a design with several clocks',
};

export function readClockRatio(design: Design, options: OptionReader): Ratio | undefined {
  const clocks = clockDomainsOf(design).map(({ clock }) => clock);
  const given = clocks.length > 1 ? options.read(CLOCK_RATIO) : undefined;
  if (given === undefined) return undefined;
  const ratio = termsOf(given);
  if (ratio.length === 2 || ratio.length === clocks.length) return ratio;
  const shorter = clocks.length > 2 ? `, or two: ${clocks[0]} and all the others` : '';
  throw options.refuse(CLOCK_RATIO, `needs a number each for ${listed(clocks, 'and')}${shorter}.`);
}
