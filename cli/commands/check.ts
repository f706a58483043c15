import type { Verdict } from '../../analysis/deadlock/verdict.ts';
import type { RouteFigures } from '../../analysis/routes.ts';
import { type Design, networkOf } from '../../design/design.ts';
import { LIMITS } from '../../design/limits.ts';
import { type DefaultedOption, integer, type Option, path } from '../../design/options/types.ts';
import type { FaultSample, FaultSweep } from '../../flows/fault-sweep.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { FAULT_SWEEP_OPTIONS, readFaultSample, sweepText } from '../fault-sweep.ts';
import { type Row, table } from '../terminal.ts';

const BUDGET: DefaultedOption<number> = {
  name: 'budget',
  summary: 'Steps of routes to store and search before the verdict is unknown',
  type: integer(1, 10 * LIMITS.checkBudget),
  default: LIMITS.checkBudget,
};

const SVG: Option<string> = {
  name: 'svg',
  summary: 'Draw the network, and any cycle, in this file',
  type: path,
};

const DOT: Option<string> = {
  name: 'dot',
  summary: "Write that drawing in Graphviz's language to this file",
  type: path,
};

function count(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : value.toExponential(3);
}

function figureRows(design: Design<'network'>, figures: RouteFigures): Row[] {
  const { paths, adaptiveness, hops, channelLoad, throughputBound } = figures;
  const split = design.router.routing.choosesPorts ? ', if heads split evenly among ports' : '';
  return [
    ['Shortest paths', `${count(paths.permitted)} permitted of ${count(paths.shortest)}`],
    ['Adaptiveness', `${adaptiveness.toFixed(4)} of a pair's shortest paths, on average`],
    ['Hops', `${hops.mean.toFixed(2)} on average, ${hops.max} at most`],
    ['Channel load', `${channelLoad.toFixed(3)} on the busiest link under uniform traffic${split}`],
    ['Throughput', `at most ${throughputBound.toFixed(3)} flits/node/cycle with that load`],
  ];
}

function verdictRows({ verdict, connected, livelock, channels, dependencies }: Verdict): Row[] {
  return [
    ['Verdict', verdict],
    ['Connected', connected ? 'yes' : 'no'],
    ['Livelock', livelock ? `possible: ${livelock.message}` : 'none'],
    ['Dependencies', `${dependencies} among ${channels} channels`],
  ];
}

async function sweep(
  design: Design<'network'>,
  sample: FaultSample,
  budget: number,
): Promise<FaultSweep> {
  const { sweepFaults } = await import('../../flows/fault-sweep.ts');
  const { withProgress } = await import('../progress.ts');
  return withProgress('sets of faults', async (progress) =>
    sweepFaults(design, sample, { budget, progress }),
  );
}

export const check: DesignCommand<'network' | 'axi'> = {
  name: 'check',
  summary: 'Check a network for deadlock, livelock and dead ends, and count its paths',
  examples: {
    'check --size 8x8': 'Prove a mesh free of deadlock',
    'check --topology torus --size 5x5 --svg torus.svg': 'Check a torus, and draw it',
    'check --routing rr-2d --sweep-faults 1': 'Try every dead router and every dead link',
  },
  options: [BUDGET, ...FAULT_SWEEP_OPTIONS, SVG, DOT, JSON_OUTPUT],
  blocks: ['network', 'axi'],
  defaultBlock: 'network',
  takesUnsafeDesigns: true,
  prepare(whole, options) {
    const design = networkOf(whole);
    const budget = options.read(BUDGET);
    const svgFile = options.read(SVG);
    const dotFile = options.read(DOT);
    // An interconnect has no option for faults.
    const sample = whole === design ? readFaultSample(options, design.topology) : undefined;
    return async () => {
      const { judge } = await import('../../analysis/deadlock/verdict.ts');
      const { claim, evidence, lossWarnings } = await import('../../analysis/deadlock/explain.ts');
      const { routeFigures } = await import('../../analysis/routes.ts');
      const verdict = judge(design, budget);
      const figures = verdict.connected ? routeFigures(design) : undefined;
      const sentence = `The network ${claim(verdict)}.`;

      if (svgFile !== undefined || dotFile !== undefined) {
        const { dotOf, svgOf } = await import('../../analysis/drawing.ts');
        const { writeWhole } = await import('../../flows/write-file.ts');
        const dot = dotOf(design.topology, `${whole.title}\n${sentence}`, verdict.witness ?? []);
        if (svgFile !== undefined) writeWhole(svgFile, await svgOf(dot));
        if (dotFile !== undefined) writeWhole(dotFile, dot);
      }

      const rows = [...verdictRows(verdict), ...(figures ? figureRows(design, figures) : [])];
      const lines = [
        whole.title,
        '',
        table(rows, '  '),
        sentence,
        ...evidence(design, verdict),
        ...lossWarnings(verdict),
      ];
      const faultSweep = sample && (await sweep(design, sample, budget));
      const swept = sample && faultSweep ? sweepText(design.topology, sample, faultSweep) : '';
      return {
        json: { ...verdict, ...figures, ...(faultSweep && { faultSweep }) },
        text: `${lines.join('\n')}\n${swept}`,
        failed:
          verdict.verdict !== 'free' || !verdict.connected || Boolean(faultSweep?.failures.length),
      };
    };
  },
};
