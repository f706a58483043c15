import type { Step } from '../../analysis/delay-model.ts';
import type { Estimate } from '../../analysis/estimate.ts';
import { type DefaultedOption, decimal, flag } from '../../design/options/types.ts';
import { counted } from '../../design/text.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { table } from '../terminal.ts';

const CLOCK: DefaultedOption<number> = {
  name: 'clock',
  summary: 'The clock period, in fan-out-of-four inverter delays',
  type: decimal(1, 1000),
  default: 20,
};

const STRADDLE: DefaultedOption<boolean> = {
  name: 'straddle',
  summary: 'Let a pipeline register fall inside an allocator',
  type: flag,
  default: false,
};

function spelled({ modules, delay, cycles }: Step): string {
  const time = delay === null ? '' : ` ${delay.toFixed(1)}`;
  return `[${modules.join(' + ')}${time}${cycles > 1 ? ` in ${cycles} cycles` : ''}]`;
}

function report(found: Estimate): string {
  const { ports, vcs, width, clock, architecture, stages } = found;
  const modules = found.modules.map(({ name, latency, overhead, delay }) => [
    name,
    ...[latency, overhead, delay].map((time) => time.toFixed(1)),
  ]);
  const pipelines = found.pipelines.map((one) => [
    one.name,
    one.stages,
    one.steps.map(spelled).join(' '),
  ]);
  return [
    `${ports} ports, ${counted(vcs, 'VC')} and ${counted(width, 'bit')}. Times are in ` +
      'fan-out-of-four inverter delays, without wires.\n',
    table([['MODULE', 'LATENCY', 'OVERHEAD', 'DELAY'], ...modules], '  '),
    table([['ROUTER', 'STAGES', 'STEPS'], ...pipelines], '  '),
    `At a clock period of ${clock}, a ${architecture} router of this size needs ${stages} stages.\n`,
  ].join('\n');
}

export const estimate: DesignCommand<'router' | 'network'> = {
  name: 'estimate',
  summary: "Estimate a router's module delays and pipeline depth, by Peh and Dally's model",
  examples: {
    'estimate --ports 5 --vcs 2': 'The delays, and the stages at a period of 20',
    'estimate network --routing odd-even --clock 16': "The same for a network's routers",
  },
  options: [CLOCK, STRADDLE, JSON_OUTPUT],
  blocks: ['router', 'network'],
  defaultBlock: 'router',
  takesUnsafeDesigns: true,
  prepare({ router }, options) {
    const timing = { clock: options.read(CLOCK), straddles: options.read(STRADDLE) };
    return async () => {
      const model = await import('../../analysis/estimate.ts');
      const found = model.estimate(router, timing);
      return { json: found, text: report(found) };
    };
  },
};
