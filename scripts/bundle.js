// Joins the binary's several hundred modules into a few files, after tsc has written the library.
// Finding and opening them one by one took a third of the time of `nocgen router`.
import { rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

rmSync('dist/chunks', { recursive: true, force: true });
buildSync({
  entryPoints: { 'cli/main': 'cli/main.ts' },
  outdir: 'dist',
  // One folder below dist/, as templates/package-root.ts expects.
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
