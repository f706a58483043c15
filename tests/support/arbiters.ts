import { ARBITERS } from '../../design/catalog/arbiters.ts';

/** The flags for an arbiter of this kind that holds its grants. */
export function holding(kind) {
  return ARBITERS[kind].alwaysHolds ? `--kind ${kind}` : `--kind ${kind} --hold`;
}
