// Ways in which generators fail their users, each tried on every design of its kind. Those that
// need traffic are in tests/sim-tb/pitfalls.test.ts and tests/soak/pitfalls.soak.ts.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { judge } from '../../analysis/deadlock/verdict.ts';
import { run } from '../../cli/run.ts';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { ROUTINGS } from '../../design/catalog/routings.ts';
import { BLOCK_NAMES } from '../../design/design.ts';
import { CheckError } from '../../design/errors.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf, ROOT } from '../support/cli.ts';
import { network } from '../support/networks.ts';
import { nearestTo, SMALLEST } from '../support/shapes.ts';

const SMALL = {
  network: ['--size', '2x1', '--clocks', '1:cpu'],
  axi: ['--config', join(ROOT, 'examples/soc.yaml')],
};

describe.each(BLOCK_NAMES)('a name for the %s', (block) => {
  const named = async (name) =>
    (await run([block, ...(SMALL[block] ?? []), '--name', name])).output;

  test.each(['module', 'logic', '2x2', 'a b', 'a-b'])('cannot be %s', async (name) => {
    await expect(named(name)).rejects.toThrow(/--name .* a Verilog name/);
  });

  test('starts the name of every module, so that two never clash', async () => {
    const modules = (await named('a')).match(/(?<=^module )\w+/gm);
    expect(modules[0]).toBe('a');
    expect(modules.slice(1).filter((name) => !name.startsWith('a_'))).toEqual([]);
  });
});

test.each(Object.keys(PIPELINES))(
  'the smallest %s network has no empty range, and no path from an input to an output',
  async (kind) => {
    const design = await designOf(
      await nearestTo(`network --size 1x1 --pipeline ${kind}`, SMALLEST),
    );
    const circuit = circuitOf(design);
    expect(verilogOf(design, circuit)).not.toMatch(/\[-\d+:/);
    expect(circuit.paths.has('s_axis_tready')).toBe(true);
    expect([...circuit.paths.values()].flatMap((inputs) => [...inputs])).toEqual([]);
  },
);

test('every deterministic routing refuses --selection', async () => {
  const refusing = [];
  for (const [kind, { example }] of Object.entries(ROUTINGS)) {
    const design = await designOf(example);
    if ((design.router ?? design).routing.adaptive) continue;
    await expect(designOf(`${example} --selection random`), kind).rejects.toThrow('no effect');
    refusing.push(kind);
  }
  expect(refusing).toEqual(expect.arrayContaining(['xy', 'dateline', 'source', 'table']));
});

describe.each(['torus', 'one-way-torus --size 5x4', 'ring --size 6'])('a %s', (shape) => {
  test('with one VC is refused with the cycle and the cure', () => {
    const build = () => verilogOf(network(`--topology ${shape} --vcs 1`));
    expect(build).toThrow(CheckError);
    expect(build).toThrow(/can deadlock.* -> .*use --vcs 2/s);
  });

  test('with three VCs is free of deadlock', () => {
    const verdict = judge(network(`--topology ${shape} --vcs 3`));
    expect(verdict).toMatchObject({ verdict: 'free', connected: true });
  });
});
