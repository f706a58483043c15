import { existsSync, readFileSync } from 'node:fs';

/** This file runs from `templates/` in a checkout, and from `dist/templates/` once built. */
const PARENT = new URL('../', import.meta.url);

export const PACKAGE_ROOT: URL = existsSync(new URL('package.json', PARENT))
  ? PARENT
  : new URL('../', PARENT);

export function packageVersion(): string {
  const manifest = readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
