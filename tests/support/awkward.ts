// A user whose paths hold whatever a shell or a tool script would act on.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { nocgen, scratch } from './cli.ts';

export const AWKWARD = 'it\'s a "b" `c` $d (é); #[*]';

/** Options for `nocgen` in which the working, temporary and cache folders have that name. */
export function awkwardUser(env = {}) {
  const cwd = scratch(AWKWARD);
  return { cwd, env: { TMPDIR: cwd, TMP: cwd, XDG_CACHE_HOME: cwd, ...env } };
}

export const RTL = ['--rtl', `${AWKWARD}.v`, '--top', 'mine'];

/** Such a user, who has the file that `RTL` names. */
export async function userWithRtl() {
  const user = awkwardUser();
  await nocgen(['arbiter', '--name', 'mine', '-o', `${AWKWARD}.v`], user);
  return user;
}

export async function verifyAwkwardly(simulator) {
  const user = await userWithRtl();
  const flags = ['--simulator', simulator, '--cycles', '20', '--vcd', `${AWKWARD}.vcd`];
  const { stdout, stderr } = await nocgen(['verify', 'arbiter', ...RTL, ...flags], user);
  expect(stdout, stderr).toMatch(/^PASS/);
  expect(readFileSync(join(user.cwd, `${AWKWARD}.vcd`), 'utf8')).toContain('$enddefinitions');
  expect(readdirSync(join(user.env.XDG_CACHE_HOME, 'nocgen/builds'))).not.toEqual([]);
}
