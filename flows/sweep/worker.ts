// One thread of the pool.
import { type Design, resolveDesign } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { runOnModel } from '../../model/subject.ts';
import type { Answer, Task } from './pool.ts';

/** Tasks come in runs of one design, and a large one is slow to resolve. */
let latest: { readonly key: string; readonly design: Design<'network'> } | undefined;

export default function run({ config, experiment }: Task): Answer {
  try {
    const key = JSON.stringify(config);
    if (latest?.key !== key) latest = { key, design: resolveDesign('network', config) };
    return { statistics: runOnModel(latest.design, experiment) };
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}
