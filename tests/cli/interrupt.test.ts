import { readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test, vi } from 'vitest';
import { nocgen, scratch } from '../support/cli.ts';

/** The programs whose working folder is inside this one. */
function programsIn(folder) {
  return readdirSync('/proc').flatMap((id) => {
    try {
      const isInside = readlinkSync(`/proc/${id}/cwd`).startsWith(folder);
      return isInside ? [basename(readlinkSync(`/proc/${id}/exe`))] : [];
    } catch {
      return [];
    }
  });
}

const PATIENT = { timeout: 60_000, interval: 100 };

test.each([
  ['SIGINT', 'verify arbiter --simulator icarus --cycles 1e9', 'vvp', {}],
  ['SIGTERM', 'synth router', 'yosys', {}],
  ['SIGINT', 'synth router', basename(process.execPath), { PATH: '' }],
])('%s stops %s and its %s, and leaves no scratch folder', async (signal, args, program, env) => {
  const TMPDIR = realpathSync(scratch());
  const running = nocgen(args, { env: { ...env, TMPDIR } });
  await vi.waitFor(() => expect(programsIn(TMPDIR)).toContain(program), PATIENT);
  running.kill(signal);
  expect(await running).toMatchObject({ signal, stdout: '' });
  expect(readdirSync(TMPDIR)).toEqual([]);
  await vi.waitFor(() => expect(programsIn(TMPDIR)).toEqual([]), PATIENT);
});
