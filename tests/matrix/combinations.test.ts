import { test } from 'vitest';
import { lintAndRun } from '../support/lockstep.ts';
import { drawDesigns } from './draw.ts';

/** An interconnect is four networks, so drawing those is left to the soak. */
const COUNTS = { network: 5, axi: 0 };

const designs = await drawDesigns(1, (block) => COUNTS[block] ?? 2);

for (const [seed, args] of designs.entries()) {
  test(`${args.join(' ')} lints and matches its model`, () =>
    lintAndRun(args, { cycles: 300, seed }));
}
