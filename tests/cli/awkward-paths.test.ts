// Users' paths hold whatever a shell, a tool script or a Verilog comment would act on.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readLibrary } from '../../flows/synth/liberty.ts';
import { generate } from '../../index.ts';
import { AWKWARD, awkwardUser, RTL, userWithRtl, verifyAwkwardly } from '../support/awkward.ts';
import { nocgen, ROOT, scratch } from '../support/cli.ts';
import { lint } from '../support/lint.ts';

test('Icarus reads --rtl and writes --vcd', () => verifyAwkwardly('icarus'));

test('Yosys and ABC prove --rtl', async () => {
  const { exitCode, stderr } = await nocgen(['prove', 'arbiter', ...RTL], await userWithRtl());
  expect(exitCode, stderr).toBe(0);
});

test('Yosys and OpenSTA read --liberty', async () => {
  const user = awkwardUser();
  copyFileSync(readLibrary().file, join(user.cwd, `${AWKWARD}.lib`));
  const args = ['synth', 'arbiter', '--target', 'asic', '--liberty', `${AWKWARD}.lib`];
  const { stdout } = await nocgen(args, user);
  expect(stdout).toMatch(/Period +\d\.\d+ ns\n +Critical path +\S+ → \S+/);
});

test('TMPDIR may be relative, and is named if it is not there', async () => {
  const user = { cwd: scratch(), env: { TMPDIR: 'temp', XDG_CACHE_HOME: scratch() } };
  const verify = () => nocgen('verify arbiter --simulator icarus --cycles 20', user);
  expect(await verify()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('TMPDIR') });
  mkdirSync(join(user.cwd, 'temp'));
  expect((await verify()).stdout).toMatch(/^PASS/);
});

test("a path and a file's names stay text in the Verilog", async () => {
  const words = 'x*/ /* synopsys translate_off */ `define\nverilator lint_off\rendmodule\\';
  const [topology, routing] = ['yaml', 'ts'].map((end) => join(scratch(), `${words}.${end}`));
  for (const file of [topology, routing]) mkdirSync(dirname(file), { recursive: true });
  const routers = '[verilator, synopsys.translate_off]';
  writeFileSync(topology, `{version: 1, routers: &all ${routers}, links: [*all], endpoints: *all}`);
  const algorithm = readFileSync(join(ROOT, 'examples/my-routing.ts'), 'utf8');
  writeFileSync(routing, algorithm.replace(/name: '.*'/, "name: 'verilator'"));

  for (const settings of [{ 'topology-file': topology }, { size: '2x1', routing }]) {
    const verilog = generate('network', { ...settings, depth: 1, width: 1 });
    expect(verilog).toMatch(/^\/\/ Made by: .*translate_off.*lint_off endmodule/m);
    expect(await lint(verilog, 'noc_network')).toBe('');
  }
});
