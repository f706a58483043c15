// Every `sh` block of the manual, run as written. A page's blocks share a folder.
// - One that ends in "# fails" must end with status 1.
// - A block that follows a line ending in "`NAME`:" is saved as that file.
// - One that follows "prints:" has lines that the latest commands must have printed.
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
  const block =
    /(?:(?:`(?<file>[\w.-]+\.\w+)`|(?<prints>prints)):\n\n)?^```(?<language>\w*)\n(?<body>.*?)^```$/gms;
  return [...textOf(page).matchAll(block)].map(({ groups }) => groups);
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
  let printed = '';
  for (const { file, prints, language, body } of blocksOf(page)) {
    if (language === 'sh') {
      const shell = ['-euo', 'pipefail', '-c', body];
      const { exitCode, stdout, stderr } = await execa('bash', shell, { ...user, reject: false });
      expect(exitCode, `${body}\n${stderr}`).toBe(body.endsWith('# fails\n') ? 1 : 0);
      printed = stdout;
    } else if (prints) {
      for (const line of body.trim().split('\n')) expect(printed).toContain(line);
    } else if (file) {
      writeFileSync(join(user.cwd, file), body);
    }
  }
});

function anchorsOf(page) {
  const headings = [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, words]) =>
    words.toLowerCase(),
  );
  return headings.map((words) => words.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = [...textOf(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
