import { expect, test } from 'vitest';
import { PARTS } from '../../flows/explore/synthesis.ts';
import { slurmRunner } from '../../flows/runners/slurm.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { list } from '../../index.ts';
import { designOf, nocgen, scratch } from '../support/cli.ts';
import { BRIEF, TINY, withMishaps } from '../support/explore.ts';
import { useSlurm } from '../support/slurm.ts';

useSlurm();

const explore = (flags, env) => nocgen(`explore ${BRIEF} --json ${flags}`, { cwd: scratch(), env });
const explored = async (flags, env) => JSON.parse((await explore(flags, env)).stdout);

test.each(list().filter(({ example }) => example[0] === 'network'))(
  'the router of $category $name can be built alone',
  async ({ example }) => {
    const { design } = PARTS.router(await designOf(example));
    expect(circuitOf(design).inputs.has('s_axis_tdata')).toBe(false);
    expect(verilogOf(design)).toContain(`module ${design.name} (`);
  },
);

test('--synthesize network gives the figures of nocgen synth', async () => {
  const design = `${TINY} --width 2`;
  const { points } = await explored(`${design} --synthesize network`);
  const { stdout } = await nocgen(`synth network ${design} --target asic --json`);
  const { area, flops, periodNs } = JSON.parse(stdout);
  expect(points).toMatchObject([{ area, flops, periodNs }]);
});

test('an iCE40 gives a period, and a design that it cannot hold is unfit', async () => {
  const { points, unfit } = await explored(`${TINY} --width 2,128 --target ice40 --device hx1k`);
  expect(points).toMatchObject([{ options: { width: 2 }, throughputGbps: expect.any(Number) }]);
  expect(unfit).toMatchObject([{ reason: expect.stringContaining('does not fit the hx1k') }]);
});

test('a design that saturates at --rate is unfit', async () => {
  const { points, unfit } = await explored(
    `${TINY} --depth 1,8 --width 1 --rate 0.5 --target generic`,
  );
  expect(points).toMatchObject([{ options: { depth: 8 } }]);
  expect(unfit).toMatchObject([{ reason: expect.stringContaining('saturates') }]);
});

test('if every design fails, that is status 3', async () => {
  const result = await explore(`${TINY} --width 2`, withMishaps({ 2: 'exit 9' }));
  const stderr = expect.stringContaining('every design failed');
  expect(result).toMatchObject({ exitCode: 3, stdout: '', stderr });
});

test('a task that reaches the time limit of Slurm is a failed point', async () => {
  const flags = `${TINY} --width 1,2 --target generic --runner slurm --sbatch time=1`;
  const { points, failed } = await explored(flags, withMishaps({ 2: 'exec sleep 600' }));
  expect(points).toMatchObject([{ options: { width: 1 } }]);
  expect(failed).toMatchObject([{ reason: expect.stringContaining('reached its time limit') }]);
});

test('so is one that is cancelled while it waits', async () => {
  const command = ['sh', '-c', 'scancel "$SLURM_ARRAY_JOB_ID"_1'];
  const ends = [];
  await slurmRunner({ jobs: 1, sbatch: [] }).run(
    { command, count: 3, folder: scratch() },
    { onEnd: (task, trouble) => ends.push([task, trouble]), onNote() {} },
  );
  expect(ends).toContainEqual([1, expect.stringMatching(/^(left the queue|was cancelled)/)]);
  expect(ends).toHaveLength(3);
});
