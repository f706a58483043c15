// The blocks that an experiment can run on.
import type { NetworkDesign } from '../design/blocks/network.ts';
import { FULL_RATE_DEPTH, type SwitchDesign } from '../design/blocks/switch.ts';
import type { Experiment } from './experiment.ts';
import { NetworkModel } from './network/network.ts';
import type { ProbedNetwork } from './network/pins.ts';
import { type Course, networkCourse, runExperiment, type Statistics } from './simulate.ts';
import { switchEnds } from './switches/ends.ts';
import { SwitchModel } from './switches/switch.ts';

export interface Subject extends Course {
  /** As after reset. */
  newModel(): ProbedNetwork;
}

/** More than an idle switch of any kind and size takes over a beat. */
const LONGEST_SWITCH_LATENCY = 8;

function switchSubject(design: SwitchDesign): Subject {
  const { inputs, outputs, depth } = design;
  // Even at a light load, a frame may have to wait for one from every other port.
  const cyclesPerFlit = Math.max(inputs, outputs) * Math.max(1, FULL_RATE_DEPTH / depth);
  return {
    topology: switchEnds(design),
    crossingTime: (flits) => LONGEST_SWITCH_LATENCY + flits * cyclesPerFlit,
    newModel: () => new SwitchModel(design),
  };
}

export function subjectOf(design: NetworkDesign | SwitchDesign): Subject {
  if (design.block === 'switch') return switchSubject(design);
  return { ...networkCourse(design), newModel: () => new NetworkModel(design) };
}

export function runOnModel(
  design: NetworkDesign | SwitchDesign,
  experiment: Experiment,
): Statistics {
  const subject = subjectOf(design);
  return runExperiment(subject.newModel(), subject, experiment);
}
