// How long a user waits for `nocgen check`, with its verdict and all of its figures.
import { medianCost } from './cost.ts';
import { atMost, type Row, type Section } from './section.ts';

const TARGETS = [
  { flags: '--size 8x8', seconds: 1 },
  { flags: '--size 8x8 --routing duato', seconds: 1 },
  { flags: '--size 32x32', seconds: 10 },
  { flags: '--size 32x32 --routing duato', seconds: 10 },
];

export const check: Section = async () => {
  const rows: Row[] = [];
  for (const { flags, seconds } of TARGETS) {
    const cost = await medianCost(['check', ...flags.split(' ')]);
    rows.push(atMost(flags, cost.seconds, seconds, { unit: 's', digits: 2 }));
  }
  return rows;
};
