import { indices } from '../../design/numbers.ts';
import { fileWith } from './networks.ts';

/** `--flows` with a file of these `[source, destination, rate]` rows. */
export function flowsFlag(rows) {
  const lines = ['source,destination,bandwidth', ...rows.map((row) => row.join(','))];
  return `--flows ${fileWith(lines.join('\n'), 'flows.csv')}`;
}

export function transposeFlows(side, rate) {
  return indices(side * side)
    .map((node) => [node, (node % side) * side + Math.floor(node / side), rate])
    .filter(([source, destination]) => source !== destination);
}
