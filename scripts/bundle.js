// Joins the binary's several hundred modules into a few files, after tsc has written the library.
// Finding and opening them one by one would take a third of the time of `nocgen router`.
import { rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  input: { 'cli/main': 'cli/main.ts', 'cli/explore-task': 'cli/explore-task.ts' },
  // Every package, and nothing of ours.
  external: (id) => !id.endsWith('.ts'),
  platform: 'node',
  transform: { target: 'node20' },
  output: {
    dir: 'dist',
    // One folder below dist/, as templates/package-root.ts expects.
    chunkFileNames: 'chunks/[name]-[hash].js',
    // V8 folds a `const` into the model's hot loops. A `var` makes them a fifth slower.
    topLevelVar: false,
  },
});
