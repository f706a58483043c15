import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../design/errors.ts';
import { updateFolder } from '../../../flows/export/folder.ts';
import { hashOf, MANIFEST } from '../../../flows/export/manifest.ts';
import { scratch } from '../../support/cli.ts';
import { contentsOf } from '../../support/export.ts';

const FIRST = { Makefile: 'first', 'rtl/a.v': 'a', 'rtl/b.v': 'b', 'inputs/flows.csv': 'flows' };
const SECOND = { Makefile: 'second', 'rtl/a.v': 'a', 'rtl/c.v': 'c' };

const update = (folder, files) => updateFolder(folder, new Map(Object.entries(files)));

function put(folder, path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

/** It has a scratch folder as its parent, for what lies outside an export. */
function exported(files = FIRST) {
  const folder = join(scratch(), 'out');
  update(folder, files);
  return folder;
}

function filesIn(folder) {
  const { [MANIFEST]: _, ...files } = contentsOf(folder);
  return files;
}

function expectRefusal(folder, files, message) {
  const before = contentsOf(dirname(folder));
  expect(() => update(folder, files)).toThrow(InputError);
  expect(() => update(folder, files)).toThrow(message);
  expect(contentsOf(dirname(folder))).toEqual(before);
}

describe('a later export', () => {
  test('replaces and removes its own files, and leaves the rest', () => {
    const folder = exported();
    put(folder, 'rtl/mine.v', 'mine');
    expect(update(folder, SECOND)).toEqual({
      written: ['Makefile', 'rtl/c.v'],
      removed: ['inputs/flows.csv', 'rtl/b.v'],
      kept: [],
    });
    expect(filesIn(folder)).toEqual({ ...SECOND, 'rtl/mine.v': 'mine' });
    expect(readdirSync(folder)).not.toContain('inputs');
  });

  test('does not touch a file that is up to date, and restores one that was deleted', () => {
    const folder = exported();
    const inode = () => statSync(join(folder, 'rtl/a.v')).ino;
    const before = inode();
    rmSync(join(folder, 'Makefile'));
    expect(update(folder, FIRST).written).toEqual(['Makefile']);
    expect(inode()).toBe(before);
  });

  test('keeps an edited file that it no longer needs, which is then the user’s', () => {
    const folder = exported();
    put(folder, 'rtl/b.v', 'edited');
    expect(update(folder, SECOND).kept).toEqual(['rtl/b.v']);
    expectRefusal(folder, FIRST, 'rtl/b.v is not from an export');
  });

  test('never comes to own a user’s file that has the same bytes', () => {
    const folder = exported({});
    put(folder, 'inputs/flows.csv', 'flows');
    update(folder, FIRST);
    update(folder, SECOND);
    expect(filesIn(folder)['inputs/flows.csv']).toBe('flows');
  });

  test('replaces its own file by one whose name differs in case', () => {
    const folder = exported({ 'rtl/noc.v': 'old' });
    update(folder, { 'rtl/NoC.v': 'new' });
    expect(filesIn(folder)).toEqual({ 'rtl/NoC.v': 'new' });
  });

  test.each([FIRST, SECOND, {}])('mends one that stopped halfway: %o', (files) => {
    const folder = exported();
    const unwritable = { Makefile: 'third', 'rtl/d.v': 'd', ['n'.repeat(300)]: '', 'rtl/a.v': 'A' };
    expect(() => update(folder, unwritable)).toThrow('name too long');
    expect(filesIn(folder)).toMatchObject({ Makefile: 'third', 'rtl/d.v': 'd', 'rtl/a.v': 'a' });
    update(folder, files);
    expect(contentsOf(folder)).toEqual(contentsOf(exported(files)));
  });
});

describe('nothing is written', () => {
  test.each([
    ['rtl/c.v', 'rtl/c.v is not from an export'],
    ['Makefile', 'Makefile was edited since the last export'],
    ['rtl/a.v', 'rtl/a.v was edited since the last export'],
    ['makefile', "makefile differs only in case from the export's Makefile"],
    ['RTL/x.v', "RTL differs only in case from the export's rtl"],
    ['rtl/c.v/x', 'rtl/c.v is a folder, where the export has a file'],
    ['tb', 'tb is a file, where the export has a folder'],
  ])('when the user has written %s', (path, message) => {
    const folder = exported();
    put(folder, path, 'mine');
    expectRefusal(folder, { ...SECOND, 'tb/bench.v': '' }, message);
  });

  test('when two of its own files differ only in case', () => {
    expectRefusal(exported(), { 'rtl/a.v': '', 'rtl/A.v': '' }, 'a disk that ignores case');
  });

  test('when the folder is a file', () => {
    const file = join(exported(), 'Makefile');
    expectRefusal(file, FIRST, 'not a directory');
  });

  test.each(['Makefile', 'rtl', MANIFEST])('through a symbolic link at %s', (path) => {
    const folder = exported();
    renameSync(join(folder, path), join(folder, '../outside'));
    symlinkSync('../outside', join(folder, path));
    expectRefusal(folder, SECOND, `${path} is a symbolic link`);
  });

  const listing = (path, sha256 = [hashOf('outside')]) =>
    JSON.stringify({ version: 1, files: [{ path, sha256 }] });

  test.each([
    ['', 'not JSON'],
    ['null', 'has no version'],
    ['{"version": 2}', 'has version 2'],
    ['{"version": 1, "files": {}}', 'no list of files'],
    ['{"version": 1, "files": [null]}', 'not a path'],
    [listing('Makefile', 'abc'), 'no list of hashes'],
    ...['../outside', 'rtl/../../outside', '/outside', '..\\outside', '.git/HEAD', ''].map(
      (path) => [listing(path), 'not a path that an export writes'],
    ),
  ])('when the manifest is %j', (text, message) => {
    const folder = exported();
    put(folder, '../outside', 'outside');
    put(folder, MANIFEST, text);
    expectRefusal(folder, SECOND, message);
  });
});

test('a stale file is not removed through a symbolic link', () => {
  const folder = exported();
  renameSync(join(folder, 'inputs'), join(folder, '../outside'));
  symlinkSync('../outside', join(folder, 'inputs'));
  update(folder, SECOND);
  expect(readFileSync(join(folder, 'inputs/flows.csv'), 'utf8')).toBe('flows');
  expect(lstatSync(join(folder, 'inputs')).isSymbolicLink()).toBe(true);
});

test('the folder itself may be a symbolic link', () => {
  const folder = exported();
  symlinkSync(folder, `${folder}-link`);
  update(`${folder}-link`, SECOND);
  expect(filesIn(folder)).toEqual(SECOND);
});

test('a manifest may have been saved with a byte-order mark and CRLF', () => {
  const folder = exported();
  put(folder, MANIFEST, `\ufeff${contentsOf(folder)[MANIFEST].replaceAll('\n', '\r\n')}`);
  update(folder, SECOND);
  expect(filesIn(folder)).toEqual(SECOND);
});
