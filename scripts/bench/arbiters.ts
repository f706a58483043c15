// The default arbiter's size and speed in the OSU 0.18 µm library.
import { resolveDesign } from '../../design/design.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import { atMost, type Row, type Section } from './section.ts';

const TARGETS = [
  { inputs: 4, area: 1000, periodNs: 0.72 },
  { inputs: 16, area: 6080, periodNs: 1.24 },
  { inputs: 64, area: 27_080, periodNs: 1.73 },
  { inputs: 256, area: 107_300, periodNs: 2.22 },
];

export const arbiters: Section = async () => {
  const rows: Row[] = [];
  for (const { inputs, ...target } of TARGETS) {
    const { area, periodNs } = await synthesize(resolveDesign('arbiter', { inputs }), 'asic');
    rows.push(
      atMost(`${inputs} inputs, area`, area, target.area, { unit: 'µm²' }),
      atMost(`${inputs} inputs, period`, periodNs, target.periodNs, { unit: 'ns', digits: 3 }),
    );
  }
  return rows;
};
