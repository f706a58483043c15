import type { Design } from '../../design/design.ts';
import { type DefaultedOption, flag } from '../../design/options/types.ts';
import { counted } from '../../design/text.ts';
import { routerName } from '../../design/topologies/topology.ts';
import { type Experiment, readExperiment } from '../../model/experiment.ts';
import type { Statistics } from '../../model/simulate.ts';
import { switchEnds } from '../../model/switches/ends.ts';
import type { Ends } from '../../model/traffic/ends.ts';
import { EXPERIMENT_OPTIONS } from '../../model/traffic/options.ts';
import type { SimulatorName } from '../../sim-tb/simulators/names.ts';
import { type DesignCommand, JSON_OUTPUT, type Report } from '../command.ts';
import { type Row, table } from '../terminal.ts';
import { noteBuild, SIMULATOR, verdictText } from './verify.ts';

const RTL: DefaultedOption<boolean> = {
  name: 'rtl',
  summary: 'Measure the Verilog, and not the model',
  type: flag,
  default: false,
};

type Simulated = Design<'network' | 'switch'>;

function endsOf(design: Simulated): Ends {
  return design.block === 'switch' ? switchEnds(design) : design.topology;
}

function rate(flitsPerCycle: number): string {
  return flitsPerCycle.toFixed(4);
}

function latencyRows({ latency, hops, links }: Statistics): Row[] {
  const { mean, ci95, p50, p90, p99, max } = latency;
  if (mean === null) return [['Latency', 'unknown, as no measured packet arrived']];
  const margin = ci95 === null ? '' : ` ± ${ci95.toFixed(2)}`;
  return [
    [
      'Latency',
      `${mean.toFixed(2)}${margin} cycles; p50 ${p50}, p90 ${p90}, p99 ${p99}, max ${max}`,
    ],
    ...(links.length > 0 ? [['Hops', `${hops?.toFixed(2)}`]] : []),
  ];
}

function senderRows({ worstSender }: Statistics): Row[] {
  if (!worstSender) return [];
  const { node, throughput, offered } = worstSender;
  return [['Worst sender', `${rate(throughput)} flits/cycle of ${rate(offered)}, at node ${node}`]];
}

function linkRows(topology: Ends, { links, utilisation }: Statistics): Row[] {
  const busiest = links.find((link) => link.utilisation === utilisation.max);
  if (!busiest || utilisation.max === 0) return [];
  const [mean, max] = [utilisation.mean, utilisation.max].map((load) => (100 * load).toFixed(1));
  const [from, to] = [busiest.from, busiest.to].map((router) => routerName(topology, router));
  return [['Links', `${mean}% busy on average; at most ${max}%, from ${from} to ${to}`]];
}

function warning({ stalled, saturated, drained }: Statistics): string {
  if (stalled) return '\nStalled: packets are under way and none arrives, as in a deadlock.\n';
  if (!saturated) return '';
  const rest = drained
    ? ''
    : '\nSome measured packets had not arrived, and are not in the latency.';
  return `\nSaturated: packets queue up, so the latency depends on the length of the run.${rest}\n`;
}

function report(design: Simulated, statistics: Statistics): string {
  const { throughput, offered, packets, dropped, cycles } = statistics;
  const rows = [
    ...latencyRows(statistics),
    ['Throughput', `${rate(throughput)} flits/node/cycle of ${rate(offered)} offered`],
    ...senderRows(statistics),
    ...linkRows(endsOf(design), statistics),
    ['Measured', `${counted(packets, 'packet')} in ${counted(cycles, 'cycle')}`],
    ...(dropped > 0 ? [['Dropped', `${dropped} more, which had no route`]] : []),
  ];
  return `${design.title}\n\n${table(rows, '  ')}${warning(statistics)}`;
}

async function measureVerilog(
  design: Simulated,
  experiment: Experiment,
  wanted: SimulatorName | undefined,
): Promise<Report> {
  const { chooseSimulator } = await import('../../sim-tb/simulators/index.ts');
  const { generatedDevice } = await import('../../sim-tb/device.ts');
  const { measure } = await import('../../sim-tb/measure.ts');
  const { subjectOf } = await import('../../model/subject.ts');
  const settings = {
    simulator: chooseSimulator(wanted),
    seed: experiment.seed,
    onBuild: noteBuild,
  };
  const device = generatedDevice(design);
  const { verdict, statistics } = await measure(subjectOf(design), device, experiment, settings);
  if (statistics) return { json: statistics, text: report(design, statistics) };
  return { json: verdict, text: verdictText(device.top, verdict), failed: true };
}

export const sim: DesignCommand<'network' | 'switch'> = {
  name: 'sim',
  summary: 'Measure the latency and throughput of a network or a switch at one load',
  examples: {
    'sim --size 8x8 --rate 0.2': 'Uniform traffic on a mesh',
    'sim --traffic transpose --arrivals bursty --packet 1,9': 'Bursts of short and long packets',
    'sim switch --kind voq-crossbar --traffic diagonal': 'A switch, with a node at each port',
    'sim --rate 1 --json': 'Throughput under overload, for a script',
  },
  options: [...EXPERIMENT_OPTIONS, RTL, { ...SIMULATOR, applies: 'with --rtl' }, JSON_OUTPUT],
  blocks: ['network', 'switch'],
  defaultBlock: 'network',
  prepare(design, options) {
    const cap = design.block === 'network' ? design.router.plan.maxPacketFlits : undefined;
    const loadExperiment = readExperiment(options, endsOf(design), cap);
    const onVerilog = options.read(RTL);
    const simulator = onVerilog ? options.read(SIMULATOR) : undefined;
    return async () => {
      const experiment = await loadExperiment();
      if (onVerilog) return measureVerilog(design, experiment, simulator);
      const { runOnModel } = await import('../../model/subject.ts');
      (await import('../tuning.ts')).tuneForSimulation();
      const statistics = runOnModel(design, experiment);
      return { json: statistics, text: report(design, statistics) };
    };
  },
};
