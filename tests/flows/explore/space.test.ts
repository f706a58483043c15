// From what the user types to the designs that are run. Nothing here starts a task.
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../../cli/arguments.ts';
import { run } from '../../../cli/run.ts';
import { CheckError, InputError } from '../../../design/errors.ts';
import { loadConfig } from '../../../design/options/load-config.ts';
import { givenValues } from '../../../design/options/sources.ts';
import { planOf } from '../../../flows/explore/candidates.ts';
import { POINT_OPTIONS } from '../../../flows/explore/options.ts';
import { combinationsOf } from '../../../flows/explore/space.ts';
import { designOf, fileWith } from '../../support/cli.ts';

async function typed(flags) {
  const invocation = await parseArguments(['explore', ...flags.split(' ')]);
  return combinationsOf(givenValues(invocation.flags));
}

const written = (text) => combinationsOf(loadConfig(fileWith(text, 'space.yaml'), POINT_OPTIONS));
const optionsOf = (items) => items.map(({ options }) => options);
const planned = async (flags, target = 'asic') => planOf(await typed(flags), target);

describe('lists', () => {
  const bans = [{ ban: ['NW', 'SW'] }, { ban: ['NE', 'SE'] }];

  test.each([
    ['--vcs 1,2', [{ vcs: 1 }, { vcs: 2 }]],
    ['--vcs 1 2,+1 --depth 3', [{ vcs: 1 }, { vcs: 2 }]],
    ['--vcs 3,4 --vcs=1,2', [{ vcs: 1 }, { vcs: 2 }]],
    ['--size 4 8', [{ size: '4' }, { size: '8' }]],
    ['--ban NW,SW', [{}]],
    ['--ban NW,SW NE,SE', bans],
    ['--topology-file a,b.yaml', [{}]],
    ['--bypass no,yes', [{ bypass: false }, { bypass: true }]],
  ])('%s', async (flags, expected) => expect(optionsOf(await typed(flags))).toEqual(expected));

  test.each([
    ['--bypass', true],
    ['--no-bypass', false],
  ])('%s is %s, as for any command', async (flags, raw) => {
    expect((await typed(flags)).map(({ given }) => given.get('bypass'))).toEqual([{ raw }]);
  });

  test.each([
    ['vcs: [1, 2]', [{ vcs: 1 }, { vcs: 2 }]],
    ['vcs: 1, 2', [{ vcs: 1 }, { vcs: 2 }]],
    ['ban: [NW, SW]', [{}]],
    ['ban: [[NW, SW], [NE, SE]]', bans],
    ['ban: ["NW,SW", "NE,SE"]', bans],
    ['size: [4, 8]', [{}]],
    ['size: [[4], [8]]', [{ size: '4' }, { size: '8' }]],
    ['size: [2x2, 3x3]', [{ size: '2x2' }, { size: '3x3' }]],
  ])('%s in a file', (text, expected) => expect(optionsOf(written(text))).toEqual(expected));

  test('each path of a list is relative to its file', () => {
    const file = fileWith('routing: [xy, mine.ts]', 'space.yaml');
    const found = optionsOf(combinationsOf(loadConfig(file, POINT_OPTIONS)));
    expect(found).toEqual([{ routing: 'xy' }, { routing: join(dirname(file), 'mine.ts') }]);
  });

  test.each([
    ['depth: 2\nvcs: [1, many]', /space.yaml:2:1: vcs: many is not valid/],
    ['vcs: []', /space.yaml:1:1: vcs: "" is not valid/],
  ])('%j is refused with its line', (text, message) =>
    expect(() => written(text)).toThrow(message),
  );
});

describe('designs', () => {
  test('a refused combination is listed with its reason, and the others stay', async () => {
    const flags = '--size 2x2 --pipeline single-cycle --vcs 1,2 --memory flops,lutram';
    const { candidates, refused } = await planned(flags, 'ice40');
    expect(optionsOf(candidates)).toEqual([{ vcs: 1, memory: 'flops' }]);
    expect(refused.map(({ reason }) => reason.split(':')[0])).toEqual([
      '--memory lutram cannot work with --target ice40',
      '--vcs 2 is too many',
      '--vcs 2 is too many',
    ]);
  });

  test('so is one that can deadlock', async () => {
    const { candidates, refused } = await planned('--size 3x3 --routing turn-model --ban NW,SW NW');
    expect(optionsOf(candidates)).toEqual([{ ban: ['NW', 'SW'] }]);
    expect(refused).toEqual([
      { options: { ban: ['NW'] }, reason: expect.stringMatching(/deadlock/) },
    ]);
  });

  test.each([
    [
      '--routing xy,odd-even --selection random,nop',
      [
        { routing: 'xy' },
        { routing: 'odd-even', selection: 'random' },
        { routing: 'odd-even', selection: 'nop' },
      ],
    ],
    ['--vcs 1 --depth 1,2 --memory lutram', [{ depth: 1 }, { depth: 2 }]],
  ])('an option without effect loses no design, and repeats none: %s', async (flags, expected) => {
    const { candidates, refused } = await planned(`--size 2x2 ${flags}`);
    expect(optionsOf(candidates)).toEqual(expected);
    expect(refused).toEqual([]);
    for (const { command, config } of candidates) {
      expect((await designOf(command.replace('nocgen ', ''))).config).toEqual(config);
    }
  });

  test('throughput counts tdata, and no sideband', async () => {
    const { candidates } = await planned('--size 2x2 --width 16 --tkeep no,yes --tuser 0,5');
    expect(candidates.map(({ bitsPerCycle }) => bitsPerCycle)).toEqual([64, 64, 64, 64]);
  });

  test('presets can be listed, and flags beat each', async () => {
    const { candidates } = await planned('--size 2x2 --preset small,fpga --width 3');
    expect(candidates.map(({ config }) => [config.memory, config.width])).toEqual([
      ['flops', 3],
      ['lutram', 3],
    ]);
  });
});

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1).join(',');

test.each(
  [
    ['--vcs 1,,2', '--vcs "" is not valid'],
    ['--vcs', '--vcs "" is not valid'],
    ['--arbiter prra,matrx', 'Did you mean matrix?'],
    ['--traffic uniform,transpose', '--traffic uniform,transpose is not valid'],
    ['--vcs 1,2 --selection random,nop', '--selection random would have no effect'],
    ['--vcs 1,2 --burst 3', '--burst 3 would have no effect'],
    [
      '--pipeline single-cycle --vcs 2,3',
      'all 2 combinations are refused. --vcs 2: --vcs 2 is too',
    ],
    ['--target xilinx --max-latency 20', 'only to a target with a clock period: asic or ice40'],
    ['--max-period 2ns', 'expected a number of 0 or more, without a unit'],
    ['--sbatch time=5', 'it applies only to --runner slurm'],
    ['--runner slurm --sbatch arr=0-9', 'cannot set array'],
    ['--runner slurm --sbatch Time:5', 'a long option of sbatch without its dashes'],
    ['--cache /dev/null/cache', 'cannot keep results in /dev/null/cache: not a directory'],
    ['--html no/such/folder.html', 'cannot write no/such/folder.html'],
    [
      `--vcs ${upTo(32)} --depth ${upTo(1000)} --width ${upTo(1000)}`,
      '32,000,000 combinations are too many: 32 of --vcs × 1000 of --depth × 1000 of --width.',
    ],
  ].map(([flags, message]) => ({ flags, message })),
)('bad input: $message', async ({ flags, message }) => {
  const error = await run(`explore --size 2x2 ${flags}`.split(' ')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test('a lone design that can deadlock fails its check, as with any command', () =>
  expect(planned('--size 3x3 --routing turn-model --ban NW')).rejects.toThrow(CheckError));
