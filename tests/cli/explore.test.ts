import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { run } from '../../cli/run.ts';
import { nocgen, pathWith, scratch } from '../support/cli.ts';
import { BRIEF, entriesIn, TINY, withMishaps } from '../support/explore.ts';
import { PATIENT, programsIn } from '../support/processes.ts';

const reported = async (args) => JSON.parse((await run(`${args} --json`.split(' '))).output);
const widthsOf = (items) => items.map(({ options }) => options.width);

test('its figures are those of sim, sweep and synth, and only what changed is run again', async () => {
  const cwd = scratch(`it's "100%" here `);
  const cache = join(cwd, '.nocgen-cache');
  writeFileSync(join(cwd, 'space.yaml'), 'width: [3]\nrate: 0.1\nmax-period: 0.1\n');
  const explore = (flags) =>
    nocgen(`explore --config space.yaml ${TINY} ${BRIEF} ${flags}`, { cwd });

  const first = await explore('--max-period 9 --json');
  const design = `${TINY} --width 3`;
  const { latency } = await reported(`sim ${design} ${BRIEF} --rate 0.1`);
  const [{ saturation, points }] = (await reported(`sweep ${design} ${BRIEF} --jobs 1`)).designs;
  const { throughput } = points.find(({ rate }) => rate === saturation);
  const { area, flops } = await reported(`synth router --ports 3 ${design} --target asic`);
  const [point] = JSON.parse(first.stdout).points;
  expect(first.exitCode).toBe(0);
  expect(point).toMatchObject({
    pareto: true,
    command: `nocgen network ${design}`,
    flops: 2 * flops,
    latencyNs: expect.closeTo(latency.mean * point.periodNs, 2),
    throughputGbps: expect.closeTo((throughput * 2 * 3) / point.periodNs, 2),
  });
  // The two files differ in their names, and those sway the mapping a little.
  expect(point.area / (2 * area)).toBeCloseTo(1, 1);

  const [damaged] = entriesIn(cache).filter((name) =>
    /latency/.test(readFileSync(join(cache, name))),
  );
  writeFileSync(join(cache, damaged), '{"version":1,"res');
  const second = await explore('--html report.html');
  expect(second.stderr).toContain('1 task to run; 1 result found');
  expect(second.exitCode).toBe(1);
  expect(second.stdout).toContain(`${point.command}  # misses --max-period`);
  expect(second.stdout).toContain(point.latencyNs.toFixed(2));
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain(point.command);
  expect(readdirSync(cache)).toHaveLength(2);
});

test('a crash, a kill and an interrupt each lose only their own task, and leave no process', async () => {
  const cache = scratch();
  const args = `explore ${TINY} ${BRIEF} --width 1,2,3 --target generic --jobs 1 --cache ${cache} --json`;
  const stuck = 'exec sleep 600';

  for (const [signal, tasks] of [
    ['SIGINT', 6],
    ['SIGTERM', 3],
  ]) {
    const env = withMishaps({ 2: stuck });
    const running = nocgen(args, { env });
    await vi.waitFor(() => expect(programsIn(env.TMPDIR)).toContain('sleep'), PATIENT);
    running.kill(signal);
    const stderr = expect.stringContaining(`${tasks} tasks to run`);
    expect(await running).toMatchObject({ signal, stdout: '', stderr });
    await vi.waitFor(() => expect(programsIn(env.TMPDIR)).toEqual([]), PATIENT);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
    expect(readdirSync(cache)).toHaveLength(3);
  }

  // The task's process leads its group, whose number is the fifth field.
  const leader = `leader=$(cut -d' ' -f5 /proc/$$/stat)`;
  const killTask = `${leader}; grep -q explore-task /proc/$leader/cmdline && kill -KILL $leader && ${stuck}`;
  const env = withMishaps({ 2: 'exit 9', 3: killTask });
  const troubled = await nocgen(args, { env });
  const { points, failed } = JSON.parse(troubled.stdout);
  expect(troubled.exitCode).toBe(0);
  expect(widthsOf(points)).toEqual([1]);
  expect(failed).toMatchObject([
    { options: { width: 2 }, reason: expect.stringMatching(/yosys failed:.*return code 9/s) },
    { options: { width: 3 }, reason: 'the synthesis was killed by SIGKILL.' },
  ]);
  await vi.waitFor(() => expect(programsIn(env.TMPDIR)).toEqual([]), PATIENT);

  const last = await nocgen(args);
  expect(last.stderr).toContain('2 tasks to run; 4 results found');
  expect(widthsOf(JSON.parse(last.stdout).points)).toEqual([1, 2, 3]);
});

test.each([
  ['--target asic', 'sta is not installed'],
  ['--target generic --runner slurm', 'sbatch is not installed'],
])('%s without its tool is status 3', async (flags, message) => {
  const options = { cwd: scratch(), env: { PATH: pathWith('yosys') } };
  const result = await nocgen(`explore ${TINY} ${flags}`, options);
  expect(result).toMatchObject({
    exitCode: 3,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
