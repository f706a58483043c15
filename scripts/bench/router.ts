// The default router's size and speed, with 64 payload bits.
import { resolveDesign } from '../../design/design.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import { atMost, type Row, reading, type Section } from './section.ts';

const TARGETS = [
  { vcs: 2, area: 717_500, periodNs: 2.42 },
  { vcs: 4, area: 1_350_000, periodNs: 2.87 },
];
const LUT_TARGET = 1900;
const NANOSECONDS = { unit: 'ns', digits: 3 };

export const router: Section = async () => {
  const rows: Row[] = [];
  for (const { vcs, ...target } of TARGETS) {
    const design = resolveDesign('router', { vcs, width: 64 });
    const { area, periodNs } = await synthesize(design, 'asic');
    rows.push(
      atMost(`${vcs} VCs × 4, area`, area, target.area, { unit: 'µm²' }),
      atMost(`${vcs} VCs × 4, period`, periodNs, target.periodNs, NANOSECONDS),
    );
  }

  const inLutRam = resolveDesign('router', { width: 64, memory: 'lutram' });
  const { luts } = await synthesize(inLutRam, 'xilinx');
  rows.push(atMost('2 VCs × 4 in LUT RAM, Xilinx LUTs', luts, LUT_TARGET));

  // A lone router's outputs end at its pins. In a mesh they go on into the next router's buffers.
  const mesh = await synthesize(resolveDesign('network', { size: '3x3', width: 8 }), 'asic');
  rows.push(reading('3x3 mesh of 8 bits, with links and endpoints', mesh.periodNs, NANOSECONDS));
  return rows;
};
