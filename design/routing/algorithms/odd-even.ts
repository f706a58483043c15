// Chiu's odd-even turn model: no turn out of east in an even column, nor into west in an odd one.
import type { Head, RoutingAlgorithm } from '../algorithm.ts';

function exits(head: Head): string[] {
  const [x, y] = [head.sign('x'), head.sign('y')];
  const horizontal = x > 0 ? 'east' : 'west';
  const vertical = y > 0 ? 'north' : 'south';
  if (x === 0) return [vertical];
  if (y === 0) return [horizontal];
  if (x < 0) return head.hereIsOdd('x') ? ['west'] : ['west', vertical];

  const mayTurnHere = head.hereIsOdd('x') || !head.cameBy('west');
  const mayTurnLater = head.thereIsOdd('x') || head.far('x');
  return [...(mayTurnLater ? ['east'] : []), ...(mayTurnHere ? [vertical] : [])];
}

export function oddEven(): RoutingAlgorithm {
  return { name: 'odd-even', route: (head) => exits(head).map((port) => ({ port })) };
}
