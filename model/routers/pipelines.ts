import type { PipelineKind } from '../../design/catalog/pipelines.ts';
import type { BankPlan, RouterBank } from './bank.ts';
import { TwoStage } from './two-stage.ts';

const MODELS: Record<PipelineKind, (plan: BankPlan) => RouterBank> = {
  'two-stage': (plan) => new TwoStage(plan),
};

/** A bank of routers, as they are after reset. */
export function routerBank(plan: BankPlan): RouterBank {
  return MODELS[plan.spec.pipeline](plan);
}
