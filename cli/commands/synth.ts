import { BLOCK_NAMES } from '../../design/design.ts';
import type { OptionReader } from '../../design/options/reader.ts';
import {
  choice,
  type DefaultedOption,
  flag,
  integer,
  type Option,
  path,
} from '../../design/options/types.ts';
import type { DeviceUse } from '../../flows/synth/ice40.ts';
import type { Synthesis, SynthesisOptions } from '../../flows/synth/synthesize.ts';
import {
  DEFAULT_DEVICE,
  ICE40_DEVICES,
  type Ice40Device,
  TARGETS,
  type Target,
} from '../../flows/synth/targets.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { type Row, table } from '../terminal.ts';

export const TARGET: DefaultedOption<Target> = {
  name: 'target',
  summary: `What to map the design to: ${TARGETS.join(', ')}`,
  type: choice(TARGETS),
  default: 'generic',
};

export const LIBERTY: Option<string> = {
  name: 'liberty',
  summary: 'The cell library for --target asic (default OSU 0.18 µm, where installed)',
  type: path,
  applies: 'to --target asic',
};

const COUNTS_ONLY: DefaultedOption<boolean> = {
  name: 'counts-only',
  summary: 'Stop before placement and routing, which take most of the time',
  type: flag,
  default: false,
  applies: 'to --target ice40',
};

export const DEVICE: DefaultedOption<Ice40Device> = {
  name: 'device',
  summary: `The iCE40 to route on: ${ICE40_DEVICES.join(', ')}`,
  type: choice(ICE40_DEVICES),
  default: DEFAULT_DEVICE,
  applies: 'to --target ice40, without --counts-only',
};

const SEED: DefaultedOption<number> = {
  name: 'seed',
  summary: 'Chooses the placement on an iCE40',
  type: integer(0, 2 ** 31 - 1),
  default: 1,
  applies: DEVICE.applies,
};

function settingsFor(target: Target, options: OptionReader): SynthesisOptions {
  if (target === 'asic') return { liberty: options.read(LIBERTY) };
  if (target !== 'ice40') return {};
  if (options.read(COUNTS_ONLY)) return { countsOnly: true };
  return { device: options.read(DEVICE), seed: options.read(SEED) };
}

function deviceRow({ name, logicCells, blockRams }: DeviceUse): Row {
  const cells = `${logicCells.used} of ${logicCells.available} logic cells with the harness`;
  return ['Device', `${name}: ${cells}, ${blockRams.used} of ${blockRams.available} block RAMs`];
}

function routing({ device, clocks, unrouted }: Synthesis<'ice40'>): Row[] {
  const speeds = clocks.map(({ name, frequencyMHz, periodNs }): Row => {
    const label = clocks.length > 1 ? `Frequency of ${name}` : 'Frequency';
    return [label, `${frequencyMHz.toFixed(2)} MHz (${periodNs.toFixed(3)} ns)`];
  });
  return [
    ...(device ? [deviceRow(device)] : []),
    ...(unrouted ? [['Frequency', `None. ${unrouted}`]] : speeds),
  ];
}

function figures(result: Synthesis): Row[] {
  if ('gates' in result) {
    return [
      ['Gates', result.gates],
      ['Logic depth', result.depth],
    ];
  }
  if ('luts' in result) {
    return [
      ['LUTs', `${result.luts} (${result.memoryLuts} as memory)`],
      ['Block RAMs', result.blockRams],
    ];
  }
  const { liberty, area, periodNs, criticalPath } = result;
  return [
    ['Library', liberty],
    ['Area', `${area} µm²`],
    ['Period', `${periodNs.toFixed(3)} ns`],
    ['Critical path', criticalPath ? `${criticalPath.from} → ${criticalPath.to}` : 'none'],
  ];
}

export const synth: DesignCommand = {
  name: 'synth',
  summary: "Measure a design's area and timing with Yosys",
  examples: {
    'synth arbiter --inputs 16': 'Gates and logic depth',
    'synth router --target asic': 'Area, period and the critical path in standard cells',
    'synth router --target ice40 --memory bram': 'The routed frequency on an iCE40',
    'synth router --target xilinx --memory lutram --json': 'LUTs and flip-flops, for a script',
  },
  options: [TARGET, LIBERTY, DEVICE, SEED, COUNTS_ONLY, JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  prepare(design, options) {
    const target = options.read(TARGET);
    const settings = settingsFor(target, options);
    const needsNextpnr = options.has(DEVICE) || options.has(SEED);
    return async () => {
      if (needsNextpnr) (await import('../../flows/synth/ice40.ts')).requireNextpnr();
      const { synthesize } = await import('../../flows/synth/synthesize.ts');
      const result = await synthesize(design, target, settings);
      const rows = [['Target', target], ...figures(result), ['Flip-flops', result.flops]];
      if (result.target === 'ice40') rows.push(...routing(result));
      return { json: result, text: `${design.name}: ${design.title}\n${table(rows, '  ')}` };
    };
  },
};
