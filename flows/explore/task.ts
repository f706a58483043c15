// One simulation or one synthesis: what is handed to a process, and what that process does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveDesign } from '../../design/design.ts';
import { ToolError } from '../../design/errors.ts';
import type { Config } from '../../design/options/reader.ts';
import { givenValues } from '../../design/options/sources.ts';
import type { Experiment } from '../../model/experiment.ts';
import type { ScalableTraffic } from '../../model/traffic/traffic.ts';
import { Cache } from './cache.ts';
import { resolvePoint } from './candidates.ts';
import { keyMaker } from './keys.ts';
import { measureSpeed, type Speed } from './simulation.ts';
import { type Cost, measureCost, type SynthesisFlow } from './synthesis.ts';

export type Task =
  | { readonly kind: 'simulation'; readonly settings: Config }
  | { readonly kind: 'synthesis'; readonly settings: Config; readonly flow: SynthesisFlow };

/** The file in which a process finds its task. */
export interface Order {
  readonly task: Task;
  readonly key: string;
  readonly cache: string;
}

export function orderName(index: number | string): string {
  return `${index}.json`;
}

async function resultOf(task: Task): Promise<Speed | Cost> {
  if (task.kind === 'synthesis') {
    return measureCost(resolveDesign('network', task.settings), task.flow);
  }
  const { design, loadExperiment } = await resolvePoint(givenValues(task.settings));
  // Only a trace is not scalable, and that is no option of a point.
  return measureSpeed(design, (await loadExperiment()) as Experiment<ScalableTraffic>);
}

/** The process itself caches the result, so it is kept whatever becomes of the one that ordered it. */
export async function fulfil(folder: string, index: string): Promise<void> {
  const order: Order = JSON.parse(readFileSync(join(folder, orderName(index)), 'utf8'));
  const result = await resultOf(order.task);
  if ((await keyMaker()(order.task)) !== order.key) {
    throw new ToolError(
      'nocgen, a tool or an input file is not as it was when the search began: it has changed, or ' +
        'this machine has another version.',
    );
  }
  new Cache(order.cache).write(order.key, result);
}
