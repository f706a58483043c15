import { BLOCK_NAMES } from '../../design/design.ts';
import { choice, type DefaultedOption, type Option, path } from '../../design/options/types.ts';
import type { Synthesis } from '../../flows/synth/synthesize.ts';
import { TARGETS, type Target } from '../../flows/synth/targets.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { type Row, table } from '../terminal.ts';

const TARGET: DefaultedOption<Target> = {
  name: 'target',
  summary: `What to map the design to: ${TARGETS.join(', ')}`,
  type: choice(TARGETS),
  default: 'generic',
};

const LIBERTY: Option<string> = {
  name: 'liberty',
  summary: 'The cell library for --target asic (default OSU 0.18 µm, where installed)',
  type: path,
  applies: 'to --target asic',
};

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
    'synth router --target xilinx --memory lutram --json': 'LUTs and flip-flops, for a script',
  },
  options: [TARGET, LIBERTY, JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  prepare(design, options) {
    const target = options.read(TARGET);
    const liberty = target === 'asic' ? options.read(LIBERTY) : undefined;
    return async () => {
      const { synthesize } = await import('../../flows/synth/synthesize.ts');
      const result = await synthesize(design, target, { liberty });
      const rows = [['Target', target], ...figures(result), ['Flip-flops', result.flops]];
      return { json: result, text: `${design.name}: ${design.title}\n${table(rows, '  ')}` };
    };
  },
};
