import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, vi } from 'vitest';
import { ROOT } from './cli.ts';

/** Gives a file's tests a real Slurm, with `extra` in its configuration. */
export function useSlurm(extra = '') {
  beforeAll(async () => {
    // The cluster lasts until this input closes, as it also does if the tests are killed.
    const hold = ['sh', '-c', 'echo "$SLURM_CONF"; cat'];
    const env = { SLURM_EXTRA_CONF: extra };
    const cluster = execa(join(ROOT, 'scripts/with-slurm.sh'), hold, { env });
    const [line] = await Promise.race([once(cluster.stdout, 'data'), cluster]);
    const configuration = String(line).trim();
    vi.stubEnv('SLURM_CONF', configuration);
    const daemons = ['munged', 'slurmctld', 'slurmd'].map((name) =>
      readFileSync(join(dirname(configuration), `${name}.pid`), 'utf8').trim(),
    );
    return async () => {
      vi.unstubAllEnvs();
      cluster.stdin.end();
      await cluster;
      const traces = [configuration, ...daemons.map((id) => `/proc/${id}`)];
      expect(traces.filter(existsSync)).toEqual([]);
    };
  });
}

/** A line for each task that waits or runs. */
export async function queued(format) {
  const args = ['--noheader', '--array', `--format=${format}`];
  return (await execa('squeue', args, { lines: true })).stdout;
}
