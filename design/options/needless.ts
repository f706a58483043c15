import { NoEffectError } from '../errors.ts';
import type { Given } from './reader.ts';

type Values = ReadonlyMap<string, Given>;

/**
 * Calls `use`, and again without each option that it refuses for having no effect, if that option
 * `mayGo`. `needless` has the refusals so far.
 */
export async function withoutNeedless<T>(
  given: Values,
  mayGo: (name: string) => boolean,
  use: (rest: Values, needless: readonly NoEffectError[]) => T | Promise<T>,
): Promise<T> {
  const rest = new Map(given);
  const needless: NoEffectError[] = [];
  for (;;) {
    try {
      return await use(rest, needless);
    } catch (error) {
      const isNeedless = error instanceof NoEffectError && rest.has(error.option);
      if (!isNeedless || !mayGo(error.option)) throw error;
      rest.delete(error.option);
      needless.push(error);
    }
  }
}
