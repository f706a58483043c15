// From the options and the routing to what a router senses.
import { SELECTION } from '../blocks/routing-options.ts';
import type { FlowControlKind } from '../catalog/flow-controls.ts';
import { AWARE_SELECTIONS, isAware, type SelectionKind } from '../catalog/selections.ts';
import type { OptionReader } from '../options/reader.ts';
import { requireListener } from '../pipeline.ts';
import type { RouterBasis, Surroundings } from '../router.ts';
import { readFlags } from './options.ts';
import type { Congestion } from './settings.ts';

/** The rule that needs no wires: the whole selection, or what decides its ties. */
export function readPlainSelection(
  options: OptionReader,
  flowControl: FlowControlKind,
): SelectionKind {
  const hasCredits = flowControl === 'credit';
  const kind = options.read(SELECTION, hasCredits ? SELECTION.default : 'random');
  if (isAware(kind)) return AWARE_SELECTIONS[kind].ties ?? 'lowest-dimension';
  if (hasCredits || kind !== 'buffer-level') return kind;
  const advice = 'Use random or lowest-dimension, or --flow-control credit';
  throw options.refuse(SELECTION, `counts credits, which ${flowControl} links lack. ${advice}.`);
}

function readAware(
  options: OptionReader,
  router: RouterBasis,
  surroundings: Surroundings,
): Congestion {
  const selection =
    router.selection && options.has(SELECTION) ? options.read(SELECTION) : undefined;
  if (!selection || !isAware(selection)) return {};
  requireListener(options, router.pipeline, `--selection ${selection}`);
  const misfit = (reason: string, advice: string): Error =>
    options.refuse(SELECTION, `does not fit this network: ${reason}. ${advice}.`);
  return {
    selection,
    ...AWARE_SELECTIONS[selection].sense({ options, router, surroundings, misfit }),
  };
}

/** Nothing, for a router that does not listen to its neighbours. */
export function readCongestion(
  options: OptionReader,
  router: RouterBasis,
  surroundings: Surroundings,
): Congestion | undefined {
  const {
    routing,
    allocator: { outputArbiter },
  } = router;
  const aware = readAware(options, router, surroundings);
  const isDyad = routing.choosesPorts && routing.isDyad === true;
  if (isDyad) requireListener(options, router.pipeline, `${routing.name} routing`);
  if (!aware.selection && !isDyad && !outputArbiter) return undefined;

  const sendsFlags = isDyad || aware.sendsFlags === true;
  const hasFlags = sendsFlags || outputArbiter === 'congestion-wrr';
  return {
    ...aware,
    isDyad,
    sendsFlags,
    ...(hasFlags && { flags: readFlags(options, router.depth, isDyad) }),
  };
}
