import { test } from 'vitest';
import { SWITCHES } from '../../../design/catalog/switches.ts';
import { lockstep } from '../../support/lockstep.ts';

const kinds = Object.keys(SWITCHES);
const VOQ = 'voq-crossbar --width 8';

test.each([
  ...kinds.map((kind) => `${kind} --ports 2 --depth 1 --width 1`),
  ...kinds.map((kind) => `${kind} --ports 5 --depth 3 --width 8`),
  'merge --ports 4 --depth 9 --arbiter matrix',
  'crossbar --ports 3 --arbiter local-fcfs',
  'crossbar --ports 3 --arbiter weighted --weights 3,1,2 --width 4',
  'split-buffered --ports 3 --arbiter weighted --weights 3,1,2 --width 4',
  'shared-switch --ports 3 --lanes 2 --arbiter weighted --weights 3,1,2 --width 4',
  'shared-switch --ports 2 --lanes 2',
  'shared-switch --ports 5 --lanes 2 --width 8',
  `${VOQ} --ports 3 --allocator eislip --regulator rr-regulator --depth 1`,
  `${VOQ} --ports 4 --allocator backlog-slip --global-escape 9`,
  `${VOQ} --ports 3 --allocator backlog-slip --regulator wrr-regulator --weights 1,2,3 --depth 5`,
  `${VOQ} --ports 3 --allocator sparoflo --depth 2`,
])('switch %s matches its model', async (flags) => {
  await lockstep(`switch --kind ${flags}`, { cycles: 400 });
});
