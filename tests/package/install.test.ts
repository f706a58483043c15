// The package as a user gets it, outside the checkout.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../support/cli.ts';

const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund'];

/** A repository of the working tree's files, so that building it leaves the checkout alone. */
async function cleanCopy() {
  const cwd = scratch();
  const listing = ['ls-files', '--cached', '--others', '--exclude-standard', '-z'];
  const { stdout } = await execa('git', listing, { cwd: ROOT });
  for (const file of stdout.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    copyFileSync(join(ROOT, file), join(cwd, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']]) {
    await execa('git', args, { cwd });
  }
  return cwd;
}

async function tarball(cwd) {
  // The README's first commands set the clone up, write a router and verify it.
  const [, setUp] = /```bash\n(.*?)```/s.exec(readFileSync(join(cwd, 'README.md'), 'utf8'));
  const env = { npm_config_prefer_offline: 'true' };
  const { stdout } = await execa('bash', ['-ec', setUp], { cwd, env });
  expect(stdout).toMatch(/^PASS: noc_router .* 10,?000 cycles/m);
  expect(readFileSync(join(cwd, 'router.v'), 'utf8')).toMatch(/^\/\/ noc_router: 5-port router/);

  await execa('npm', ['pack'], { cwd });
  return join(
    cwd,
    readdirSync(cwd).find((file) => file.endsWith('.tgz')),
  );
}

const PROGRAM = `import { describe, generate, type NetworkDescription } from 'nocgen';
const mesh: NetworkDescription = describe('network', { size: '3x3' });
console.log(mesh.nodes, generate('arbiter').includes('module noc_arbiter'));
`;

test.each([
  ['npm pack', tarball],
  ['a git URL', (folder) => `git+${pathToFileURL(folder)}`],
])('installed from %s, it generates, verifies and synthesizes', async (_, specifierOf) => {
  const cwd = scratch("nocgen user's project ");
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
  await execa('npm', ['install', ...NPM_FLAGS, await specifierOf(await cleanCopy())], { cwd });

  const installed = async (args) => {
    const binary = join(cwd, 'node_modules/.bin/nocgen');
    return (await execa(binary, args.split(' '), { cwd })).stdout;
  };
  const small = 'router --ports 3 --vcs 1 --width 2 --json';
  expect(await installed('router --ports 5 --vcs 2')).toContain('module noc_router (');
  expect(
    JSON.parse(await installed(`verify ${small} --cycles 200 --simulator icarus`)).passed,
  ).toBe(true);
  expect(JSON.parse(await installed(`synth ${small}`)).flops).toBeGreaterThan(0);

  copyFileSync(join(cwd, 'node_modules/nocgen/examples/my-routing.ts'), join(cwd, 'mine.ts'));
  expect(await installed('network --size 2x2 --routing ./mine.ts')).toContain('my-routing routing');

  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  const compiler = join(ROOT, 'node_modules/.bin/tsc');
  await execa(compiler, ['--strict', '--module', 'nodenext', 'program.ts', 'mine.ts'], { cwd });
  expect((await execa(process.execPath, ['program.js'], { cwd })).stdout).toBe('9 true');
});
