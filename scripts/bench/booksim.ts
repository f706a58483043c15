// Running a BookSim 2 binary that the user has built.
import { execa } from 'execa';
import { toolFailure } from '../../flows/tool.ts';

/** BookSim's fastest router, in an 8x8 mesh under uniform traffic. */
export const REFERENCE = {
  topology: 'mesh',
  k: 8,
  n: 2,
  routing_function: 'dor',
  num_vcs: 4,
  vc_buf_size: 4,
  vc_allocator: 'separable_input_first',
  sw_allocator: 'separable_input_first',
  speculative: 1,
  routing_delay: 0,
  vc_alloc_delay: 1,
  sw_alloc_delay: 1,
  credit_delay: 1,
  traffic: 'uniform',
  packet_size: 4,
  injection_rate_uses_flits: 1,
  warmup_periods: 1,
  max_samples: 6,
  seed: 1,
};

const DEADLOCK = 'Possible network deadlock';

export function configurationOf(settings: Readonly<Record<string, string | number>>): string {
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${value};\n`)
    .join('');
}

/** The number that `figure` captures in BookSim's output, or NaN if its network deadlocks. */
export async function booksimFigure(
  binary: string,
  words: readonly string[],
  figure: RegExp,
  cwd: string,
): Promise<number> {
  // BookSim's exit status is not zero even when all went well.
  const subprocess = execa(binary, words, { cwd, reject: false, all: true });
  // It only warns of a deadlock, and then waits for ever.
  for await (const line of subprocess) if (line.includes(DEADLOCK)) subprocess.kill();
  const { all, shortMessage } = await subprocess;
  if (all.includes(DEADLOCK)) return Number.NaN;
  const number = figure.exec(all)?.[1];
  if (number === undefined) throw toolFailure(binary, all || (shortMessage ?? ''));
  return Number(number);
}
