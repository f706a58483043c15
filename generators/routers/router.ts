import { eachOf } from '../../design/catalog/entry.ts';
import { PIPELINES, type PipelineKind } from '../../design/catalog/pipelines.ts';
import { VC_PIPELINES } from '../../design/catalog/vc-pipelines.ts';
import { STAGED_PIPELINES } from '../../design/catalog/wormhole-pipelines.ts';
import type { RouterSpec } from '../../design/router.ts';
import { defineModule, type Module } from '../../hdl/index.ts';
import { controlOf } from '../routing/control/index.ts';
import { advancedBundle } from './bypass/advanced-bundle.ts';
import { scorpio } from './bypass/scorpio.ts';
import { anoc } from './lanes/anoc.ts';
import { centralBuffer } from './lanes/central.ts';
import { declareInputs, declareOutputs, type PortOutputs } from './pins.ts';
import { shortPath } from './shortpath/shortpath.ts';
import type { Site } from './site.ts';
import { twoStage } from './two-stage.ts';
import { vcRouter } from './vc/router.ts';
import { splitMerge } from './wormhole/split-merge.ts';
import { stagedWormhole } from './wormhole/staged.ts';

const CIRCUITS: Record<PipelineKind, (site: Site) => PortOutputs[]> = {
  'two-stage': twoStage,
  ...eachOf(STAGED_PIPELINES, stagedWormhole),
  'split-merge': splitMerge,
  'anoc-pipelined': anoc,
  'central-buffer-router': centralBuffer,
  ...eachOf(VC_PIPELINES, vcRouter),
  'advanced-bundle': advancedBundle,
  shortpath: shortPath,
  scorpio,
};

export function routerModule(router: RouterSpec): Module {
  const article = /^[aeiou]/.test(router.pipeline) ? 'An' : 'A';
  const description = `${article} ${router.pipeline} router. ${PIPELINES[router.pipeline].summary}.`;
  return defineModule('router', description, (io) => {
    const pins = declareInputs(io, router);
    const control = controlOf(router.routing).inRouter(io, router);
    declareOutputs(io, router, CIRCUITS[router.pipeline]({ router, pins, control }));
  });
}
