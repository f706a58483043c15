import { eachOf } from '../../design/catalog/entry.ts';
import type { PipelineKind } from '../../design/catalog/pipelines.ts';
import { VC_PIPELINES } from '../../design/catalog/vc-pipelines.ts';
import { STAGED_PIPELINES } from '../../design/catalog/wormhole-pipelines.ts';
import type { BankPlan, RouterBank } from './bank.ts';
import { AdvancedBundle } from './bypass/advanced-bundle.ts';
import { Scorpio } from './bypass/scorpio.ts';
import { ShortPath } from './bypass/shortpath.ts';
import { AwareTwoStage } from './congestion/aware.ts';
import { Anoc } from './lanes/anoc.ts';
import { CentralBuffer } from './lanes/central.ts';
import { TwoStage } from './two-stage.ts';
import { VcRouters } from './vc/vc-routers.ts';
import { SplitMerge } from './wormhole/split-merge.ts';
import { StagedWormhole } from './wormhole/staged.ts';

const MODELS: Record<PipelineKind, (plan: BankPlan) => RouterBank> = {
  'two-stage': (plan) =>
    plan.spec.congestion ? new AwareTwoStage(plan, plan.spec.congestion) : new TwoStage(plan),
  ...eachOf(STAGED_PIPELINES, (plan: BankPlan) => new StagedWormhole(plan)),
  'anoc-pipelined': (plan) => new Anoc(plan),
  'central-buffer-router': (plan) => new CentralBuffer(plan),
  'split-merge': (plan) => new SplitMerge(plan),
  ...eachOf(VC_PIPELINES, (plan: BankPlan) => new VcRouters(plan)),
  'advanced-bundle': (plan) => new AdvancedBundle(plan),
  shortpath: (plan) => new ShortPath(plan),
  scorpio: (plan) => new Scorpio(plan),
};

/** A bank of routers, as they are after reset. */
export function routerBank(plan: BankPlan): RouterBank {
  return MODELS[plan.spec.pipeline](plan);
}
