import { test } from 'vitest';
import { drawDesigns } from '../matrix/draw.ts';
import { lintAndRun } from '../support/lockstep.ts';

const SEED = Number(process.env.SOAK_SEED ?? 2);

for (const args of await drawDesigns(SEED, (block) => (block === 'network' ? 8 : 2))) {
  test(`${args.join(' ')} lints and matches its model`, () =>
    lintAndRun(args, { cycles: 400, seed: SEED }));
}
