// A design's speed in cycles, on the model.
import type { Design } from '../../design/design.ts';
import type { Experiment } from '../../model/experiment.ts';
import { runOnModel } from '../../model/subject.ts';
import { atRate, peakRate, type ScalableTraffic } from '../../model/traffic/traffic.ts';
import { bracketOf, searchSaturation } from '../sweep/search.ts';

export interface Speed {
  /** The mean at the experiment's own load. Null if that saturates it, or if no packet arrived. */
  readonly latency: number | null;
  readonly saturated: boolean;
  /** Flits per node per cycle, delivered at the highest load that it sustains. */
  readonly throughput: number;
}

export async function measureSpeed(
  design: Design<'network'>,
  experiment: Experiment<ScalableTraffic>,
): Promise<Speed> {
  const { topology } = design;
  const { latency, saturated } = runOnModel(design, experiment);
  const points = await searchSaturation(peakRate(experiment.traffic, topology), async (rate) => {
    const traffic = atRate(experiment.traffic, rate, topology);
    return { rate, ...runOnModel(design, { ...experiment, traffic }) };
  });
  const throughput = bracketOf(points).below?.throughput ?? 0;
  return { latency: saturated ? null : latency.mean, saturated, throughput };
}
