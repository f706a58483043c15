import { expect, test } from 'vitest';
import { withExhibits } from '../../scripts/papers/page.ts';

const PAGE = 'Before\n<!-- papers:a -->\nstale\n<!-- /papers:a -->\nAfter\n';
const EXHIBIT = {
  title: 'speed',
  rows: [
    ['Kind', 'Ours'],
    ['x|y', 1.5],
  ],
};

test("a section's tables replace what lies between its markers, and nothing else", () => {
  const written = withExhibits(PAGE, 'a', [EXHIBIT]);
  expect(written).toBe(
    'Before\n<!-- papers:a -->\n\nSpeed:\n\n| Kind | Ours |\n| ---- | ---- |\n| x\\|y | 1.5  |\n\n' +
      '<!-- /papers:a -->\nAfter\n',
  );
  expect(withExhibits(written, 'a', [EXHIBIT])).toBe(written);
  expect(withExhibits(PAGE, 'b', [EXHIBIT])).toBe(PAGE);
});
