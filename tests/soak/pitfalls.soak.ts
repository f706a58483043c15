// The sizes at which generators go wrong, for every design of a kind. Each run has one-beat frames
// back to back, frames for no node, sinks that wait for tvalid, and a jam that fills the buffers.
import { test } from 'vitest';
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { ROUTINGS } from '../../design/catalog/routings.ts';
import { SWITCHES } from '../../design/catalog/switches.ts';
import { lintAndRun, lockstep } from '../support/lockstep.ts';
import { isRefused, nearestTo, SMALLEST } from '../support/shapes.ts';

const each = (catalog, argsOf, shapes) =>
  Object.keys(catalog).flatMap((kind) => shapes.map((shape) => [argsOf(kind), shape]));

const ODD = { vcs: [3], depth: [3, 5] };

test.each([
  ...each(PIPELINES, (kind) => `network --width 8 --pipeline ${kind}`, [
    { size: ['1x1'], ...SMALLEST },
    { size: ['2x3'], ...ODD },
    { size: ['3x2'], vcs: [1, 2], depth: [4, 8] },
  ]),
  ...each(SWITCHES, (kind) => `switch --width 8 --kind ${kind}`, [
    { ports: [1, 2], ...SMALLEST },
    { ports: [5], ...ODD },
    { ports: [3], depth: [8] },
  ]),
  ...each(ALLOCATORS, (kind) => `allocator --kind ${kind}`, [
    { ports: [1, 2], vcs: [1] },
    { ports: [5], vcs: [3] },
  ]),
])('%s, nearest to %j', async (args, shape) => {
  await lintAndRun(await nearestTo(args, shape), { cycles: 300 });
});

const meshes = [];
for (const { example } of Object.values(ROUTINGS)) {
  for (const size of ['2x5', '5x2']) {
    const args = `${example} --size ${size} --width 8`;
    if (!/--topology|--missing/.test(args) && !(await isRefused(args))) meshes.push(args);
  }
}

test.each(meshes)('%s never swaps x and y', async (args) => {
  await lockstep(args, { cycles: 120 });
});
