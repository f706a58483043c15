import { readdirSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test, vi } from 'vitest';
import { nocgen, scratch } from '../support/cli.ts';
import { PATIENT, programsIn } from '../support/processes.ts';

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
