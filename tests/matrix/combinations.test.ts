import { test } from 'vitest';
import { lintAndRun } from '../support/lockstep.ts';
import { drawDesigns } from './draw.ts';

const designs = await drawDesigns(1, (block) => (block === 'network' ? 5 : 2));

for (const [seed, args] of designs.entries()) {
  test(`${args.join(' ')} lints and matches its model`, () =>
    lintAndRun(args, { cycles: 300, seed }));
}
