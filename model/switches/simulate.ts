import { FULL_RATE_DEPTH, type SwitchDesign } from '../../design/blocks/switch.ts';
import type { Experiment } from '../experiment.ts';
import { runExperiment, type Statistics } from '../simulate.ts';
import { switchEnds } from './ends.ts';
import { SwitchModel } from './switch.ts';

/** More than an idle switch of any kind and size takes over a beat. */
const LONGEST_LATENCY = 8;

export function simulateSwitch(design: SwitchDesign, experiment: Experiment): Statistics {
  const { inputs, outputs, depth } = design;
  const cyclesPerFlit = Math.max(1, FULL_RATE_DEPTH / depth);
  // Even at a light load, a frame may have to wait for one from every other port.
  const crossingTime = (flits: number): number =>
    LONGEST_LATENCY + Math.max(inputs, outputs) * flits * cyclesPerFlit;
  const course = { topology: switchEnds(design), crossingTime };
  return runExperiment(new SwitchModel(design), course, experiment);
}
