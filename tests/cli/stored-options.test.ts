import { describe, expect, test, vi } from 'vitest';
import { parseArguments } from '../../cli/arguments.ts';
import { run } from '../../cli/run.ts';
import { overFile } from '../../cli/stored-options.ts';
import { fileWith, tableWith } from '../support/cli.ts';

const EXPERIMENT = 'size: 2x2\nrate: 0.25\npacket: 2\nwarmup: 0\ncycles: 200\n';
const json = async (...words) => JSON.parse((await run([...words, '--json'])).output);

async function withNotes(...words) {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  try {
    const { output } = await run(words);
    return { output, notes: write.mock.calls.map(([line]) => line.trimEnd()) };
  } finally {
    write.mockRestore();
  }
}

test("a command passes over a file's keys for other commands, and says so", async () => {
  const file = fileWith(EXPERIMENT, 'noc.yaml');
  expect(await withNotes('network', '--config', file)).toEqual({
    output: (await run(['network', '--size', '2x2'])).output,
    notes: [`note: network does not use rate, packet, warmup or cycles from ${file}.`],
  });
  expect(await json('sim', '--config', file)).toMatchObject({ offered: 0.25, cycles: 200 });
});

test("a key that a command shares with another does not stop it, unless it is nobody's value", async () => {
  const check = (text) => json('check', '--config', fileWith(`${EXPERIMENT}${text}`, 'noc.yaml'));
  expect((await check('seed: 7')).verdict).toBe('free');
  await expect(check('seed: soon')).rejects.toThrow('seed: soon is not valid');
});

test.each(['verify', 'export', 'synth', 'check'])(
  "%s takes no experiment's rate, cycles or seed for its own",
  async (command) => {
    const keysFor = async (text) => {
      const invocation = await parseArguments([command, 'network']);
      return overFile(fileWith(text, 'noc.yaml'), invocation, new Map(), (given) => [
        ...given.keys(),
      ]);
    };
    expect(await keysFor(`${EXPERIMENT}seed: 7`)).toEqual(['size']);
    expect(await keysFor('rate: 0.01')).toEqual([]);
    expect(await keysFor('seed: 7')).toEqual(['seed']);
  },
);

describe('a key that loses its effect to a flag', () => {
  const ROUTER =
    'ordering: any\npipeline: vc-4stage\nvc-allocator: output-first\narbiter: matrix\n';
  const file = () => fileWith(`${EXPERIMENT}${ROUTER}traffic: hotspot\nhotspots: [1]`, 'noc.yaml');

  test.each([
    ['--pipeline combined-allocation', 'vc-allocator'],
    ['--vcs 1', 'vc-allocator'],
    ['--allocator islip', 'arbiter'],
  ])('%s passes over %s', async (flags, key) => {
    const { config } = await json('describe', 'network', '--config', file(), ...flags.split(' '));
    expect(config).not.toHaveProperty(key);
    expect(config).toMatchObject({ size: '2x2', ordering: 'any' });
  });

  test('is named', async () => {
    const stored = file();
    const { notes } = await withNotes('sim', '--config', stored, '--traffic', 'uniform');
    expect(notes).toEqual([`note: sim does not use hotspots from ${stored} with these flags.`]);
  });

  test('does not stop a comparison', async () => {
    const flags = '--compare allocator=islip vcs=1 --rates 0.1 --jobs 1'.split(' ');
    expect((await json('sweep', '--config', file(), ...flags)).designs).toHaveLength(2);
  });

  test('is refused if it had none before, or is a flag too', async () => {
    const generate = (stored, flags) => run(['network', '--config', stored, ...flags.split(' ')]);
    const faulty = fileWith('selection: random', 'noc.yaml');
    await expect(generate(faulty, '--width 8')).rejects.toThrow('would have no effect');
    const both = generate(file(), '--allocator islip --arbiter matrix');
    await expect(both).rejects.toThrow('would have no effect');
  });
});

test('a sweep takes a file with a rate, also to compare', async () => {
  const file = fileWith(EXPERIMENT, 'noc.yaml');
  for (const flag of ['--config', '--compare']) {
    const { designs } = await json('sweep', flag, file, '--rates', '0.1', '--jobs', '1');
    expect(designs[0].points).toMatchObject([{ offered: 0.1, cycles: 200 }]);
  }
});

test('flows that are only traffic do not stop a design that has no use for them', async () => {
  const flows = tableWith('source,destination,rate', [[0, 3, 0.1]]);
  const stored = fileWith(`size: 2x2\nflows: ${flows}\n`, 'noc.yaml');
  expect((await json('describe', 'network', '--config', stored)).nodes).toBe(4);
  await expect(run(['network', '--flows', flows])).rejects.toThrow('would have no effect');
});

test.each([
  ['network', 'rte: 0.1', 'unknown key rte'],
  ['network', 'selection: random', 'selection: random would have no effect'],
  ['arbiter', 'packet: 2', 'unknown key packet'],
  ['sim', 'burst: 3', 'burst: 3 would have no effect'],
  ['sweep', 'trace: packets.csv', 'sweep sets the load itself, and cannot replay a trace'],
])('%s still refuses "%s"', async (command, text, message) => {
  await expect(run([command, '--config', fileWith(text, 'noc.yaml')])).rejects.toThrow(message);
});

test("another command's flag is still refused", async () => {
  await expect(run(['network', '--rate', '0.1'])).rejects.toThrow('unknown option --rate');
});
