// No network is handed out, or run, unless it cannot deadlock or the user has accepted that it can.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { ROUTINGS } from '../../design/catalog/routings.ts';
import { CheckError, InputError } from '../../design/errors.ts';
import { claim, evidence, lossWarnings } from './explain.ts';
import { verdictOf } from './verdict.ts';

/** Gives warnings of what a network that passes will still lose. */
export function requireSafe(design: NetworkDesign & { config: { routing?: unknown } }): string[] {
  const verdict = verdictOf(design);
  if (verdict.deadEnd) {
    // A user's own algorithm is input, and one that loses packets is bad input.
    const isBuiltIn = Object.hasOwn(ROUTINGS, String(design.config.routing));
    throw new (isBuiltIn ? CheckError : InputError)(verdict.deadEnd.message);
  }
  if (verdict.verdict === 'free' || design.allowsDeadlock) return lossWarnings(verdict);
  const lines = [`this network ${claim(verdict)}.`, ...evidence(design, verdict)];
  throw new CheckError([...lines, '--allow-deadlock builds it all the same.'].join('\n'));
}
