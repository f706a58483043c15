// Zheng and Yang, "Algorithm-Hardware Codesign of Fast Parallel Round-Robin Arbiters".
// Theirs is a TSMC 0.18 µm library mapped for area; ours is OSU 0.18 µm mapped for delay.
import type { ArbiterKind } from '../../design/catalog/arbiters.ts';
import { resolveDesign } from '../../design/design.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import type { Exhibit, Section } from './section.ts';

const SIZES = [4, 8, 16, 32, 64, 128, 256];
const NAND2_AREA = 24;

/** A figure for each size: nanoseconds, and two-input NAND gates. */
interface Series {
  readonly delay: readonly number[];
  readonly area: readonly number[];
}

interface Column {
  readonly kind: ArbiterKind;
  readonly published?: Series;
}

const COLUMNS: readonly Column[] = [
  {
    kind: 'ppe',
    published: {
      delay: [1.67, 2.73, 3.8, 5.07, 6.31, 7.2, 8.2],
      area: [53, 150, 349, 812, 1826, 4010, 8772],
    },
  },
  {
    kind: 'ping-pong',
    published: {
      delay: [1.7, 2.53, 3.66, 4.54, 5.67, 6.54, 7.67],
      area: [63, 143, 313, 644, 1316, 2649, 5325],
    },
  },
  {
    kind: 'switch-arbiter',
    published: {
      delay: [1.36, 1.51, 1.79, 2.26, 2.72, 3.35, 4.08],
      area: [89, 292, 641, 1318, 2372, 4780, 9602],
    },
  },
  {
    kind: 'prra',
    published: {
      delay: [1.47, 2.52, 3.58, 4.63, 5.68, 6.74, 7.79],
      area: [31, 72, 155, 320, 651, 1312, 2634],
    },
  },
  {
    kind: 'iprra',
    published: {
      delay: [1.29, 1.89, 2.68, 3.68, 4.56, 5.01, 5.84],
      area: [31, 82, 173, 356, 723, 1455, 2907],
    },
  },
  { kind: 'round-robin' },
];

async function measure(kind: ArbiterKind): Promise<Series> {
  const delay: number[] = [];
  const area: number[] = [];
  for (const inputs of SIZES) {
    const figures = await synthesize(resolveDesign('arbiter', { kind, inputs }), 'asic');
    delay.push(figures.periodNs);
    area.push(figures.area / NAND2_AREA);
  }
  return { delay, area };
}

export const arbiters: Section = async () => {
  const measured: Series[] = [];
  for (const { kind } of COLUMNS) measured.push(await measure(kind));

  const exhibit = (title: string, figure: keyof Series, digits: number): Exhibit => {
    const cell = ({ published }: Column, ours: Series, size: number): string => {
      const theirs = published ? ` (${published[figure][size].toFixed(digits)})` : '';
      return ours[figure][size].toFixed(digits) + theirs;
    };
    const rows = SIZES.map((inputs, size) => [
      inputs,
      ...COLUMNS.map((column, i) => cell(column, measured[i], size)),
    ]);
    return { title, rows: [['inputs', ...COLUMNS.map(({ kind }) => kind)], ...rows] };
  };
  return [
    exhibit('period in ns (published delay)', 'delay', 2),
    exhibit('area in NAND2 gates (published)', 'area', 0),
  ];
};
