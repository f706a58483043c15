// Every `sh` block of the manual, run as written. A page's blocks share a folder, in which a block
// that follows a line ending in "`NAME`:" is first saved as that file.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { BINARY, ROOT, scratch } from '../support/cli.ts';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((page) => `docs/${page}`)];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function blocksOf(page) {
  const blocks = textOf(page).matchAll(/(?:`([\w.-]+\.\w+)`:\n\n)?^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].map(([, file, language, body]) => ({ file, language, body }));
}

/** A folder in which `nocgen` is both a command and a package, as after `npm link`. */
function userFolder() {
  const cwd = scratch();
  const bin = join(cwd, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/nocgen'));
  const launcher = `#!/bin/sh\nexec "$NOCGEN_NODE" "$NOCGEN_BINARY" "$@"\n`;
  writeFileSync(join(bin, 'nocgen'), launcher, { mode: 0o755 });
  const PATH = bin + delimiter + process.env.PATH;
  return { cwd, env: { PATH, NOCGEN_NODE: process.execPath, NOCGEN_BINARY: BINARY } };
}

const withCommands = PAGES.filter((page) => blocksOf(page).some((b) => b.language === 'sh'));

test.each(withCommands)('the commands in %s work', async (page) => {
  const user = userFolder();
  for (const { file, language, body } of blocksOf(page)) {
    if (language === 'sh') {
      const shell = ['-euo', 'pipefail', '-c', body];
      const { exitCode, stderr } = await execa('bash', shell, { ...user, reject: false });
      expect(exitCode, `${body}\n${stderr}`).toBe(0);
    } else if (file) {
      writeFileSync(join(user.cwd, file), body);
    }
  }
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...textOf(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, to]) => to);
  expect(targets.filter((to) => !existsSync(join(ROOT, dirname(page), to)))).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
