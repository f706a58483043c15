import { InputError } from '../../design/errors.ts';
import { designOf } from './cli.ts';

/**
 * The arguments with each of these options at the first of its values that the design takes. An
 * option of which it takes none is left out.
 */
export async function nearestTo(args, wishes) {
  let taken = args;
  for (const [name, values] of Object.entries(wishes)) {
    for (const value of values) {
      const tried = `${taken} --${name} ${value}`;
      if (await isRefused(tried)) continue;
      taken = tried;
      break;
    }
  }
  return taken;
}

export function isRefused(args) {
  return designOf(args).then(
    () => false,
    (error) => {
      if (error instanceof InputError) return true;
      throw error;
    },
  );
}

export const SMALLEST = { width: [1], vcs: [1, 2], depth: [1, 2, 3] };
