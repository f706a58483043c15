// How a head chooses where senses have a say.

import { lowestBit } from '../../../design/numbers.ts';
import type { Hop } from '../../../design/routing/routing.ts';
import type { Selection } from '../selections.ts';
import type { Choice, Sense } from './sense.ts';

export interface Chosen {
  readonly hop: Hop;
  readonly vc: number;
}

function isAhead(merits: readonly number[], others: readonly number[]): boolean {
  const place = merits.findIndex((merit, index) => merit !== others[index]);
  return merits[place] > others[place];
}

export function chooseHeeding(
  senses: readonly Sense[],
  plain: Selection,
  choice: Choice,
): Chosen | undefined {
  if (choice.free.every((vcs) => vcs === 0)) return undefined;
  for (const sense of senses) sense.strike?.(choice);
  const scorer = senses.find((sense) => sense.score);
  let best: (Chosen & { merits: number[] }) | undefined;
  for (const [index, hop] of choice.hops.entries()) {
    for (let rest = choice.free[index]; rest !== 0; rest &= rest - 1) {
      const vc = lowestBit(rest);
      const merits = [
        scorer?.ignoresRanks ? 0 : -hop.rank,
        scorer?.score?.(choice, hop.port, vc) ?? 0,
        plain.score(choice.router, hop.port),
        -hop.port,
        -vc,
      ];
      if (!best || isAhead(merits, best.merits)) best = { hop, vc, merits };
    }
  }
  return best;
}
