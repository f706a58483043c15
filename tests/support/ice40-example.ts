import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parse } from 'yaml';
import { generate } from '../../index.ts';
import { BINARY, ROOT, scratch } from './cli.ts';

/** A copy of the example, and `make` in it. With `fault`, its network is made and then changed. */
export function exampleProject(fault?) {
  const cwd = scratch('my board ');
  const filter = (file) => !file.endsWith('/build');
  cpSync(join(ROOT, 'examples/ice40'), cwd, { recursive: true, filter });
  if (fault) {
    const settings = parse(readFileSync(join(cwd, 'noc.yaml'), 'utf8'));
    mkdirSync(join(cwd, 'build'));
    writeFileSync(join(cwd, 'build/noc.v'), fault(generate('network', settings)));
  }
  const env = { NOCGEN: '"$$NODE" "$$BINARY"', NODE: process.execPath, BINARY };
  const make = (goal) => execa('make', ['-s', goal], { cwd, env, all: true, reject: false });
  return { cwd, make };
}
