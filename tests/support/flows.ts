import { indices } from '../../design/numbers.ts';
import { tableWith } from './cli.ts';

/** `--flows` with a file of these `[source, destination, rate]` rows. */
export function flowsFlag(rows) {
  return `--flows ${tableWith('source,destination,bandwidth', rows)}`;
}

export function transposeFlows(side, rate) {
  return indices(side * side)
    .map((node) => [node, (node % side) * side + Math.floor(node / side), rate])
    .filter(([source, destination]) => source !== destination);
}
