// BookSim 2's configuration files and anynet listings.
import { LIMITS } from '../../../design/limits.ts';
import { readText } from '../../../design/read-text.ts';
import { LONGEST_RUN } from '../../../model/traffic/options.ts';
import type { Draft } from '../draft.ts';
import { type Assignment, ForeignSettings } from '../foreign-settings.ts';
import type { Reading, Request } from '../import.ts';
import { overrideIn } from '../inputs.ts';
import { importAllocators } from './allocators.ts';
import { isListing } from './anynet-listing.ts';
import { BOOKSIM, type Booksim, ONLY_DEFAULT } from './keys.ts';
import { importNetwork } from './network.ts';
import { importPipeline } from './pipeline.ts';
import { parseAssignments } from './syntax.ts';
import { importTraffic } from './traffic.ts';

function assignmentsIn(file: string): Assignment[] {
  const text = readText(file);
  if (!isListing(text)) return parseAssignments(text, file);
  const implied = { topology: 'anynet', routing_function: 'min', network_file: file };
  return Object.entries(implied).map(([key, value]) => ({ key, value, place: file }));
}

function depthOf(booksim: Booksim, vcs: number): number {
  const isDivided = !booksim.isDefault('buf_size') && booksim.count('buf_size') > 0;
  if (!isDivided) return booksim.capped('vc_buf_size', LIMITS.depth);
  const slots = booksim.capped('buf_size', vcs * LIMITS.depth);
  if (slots < vcs) throw booksim.refuse('buf_size', `is too small for ${vcs} VCs.`);
  return Math.floor(slots / vcs);
}

function importBuffers(booksim: Booksim, draft: Draft): void {
  const vcs = booksim.capped('num_vcs', LIMITS.vcs);
  draft.set({ vcs, depth: depthOf(booksim, vcs), ordering: 'any' });
  // Only the power model reads it, so its default says nothing about the user's flits.
  if (booksim.has('channel_width')) {
    draft.set({ width: booksim.capped('channel_width', LIMITS.width) });
  }
}

/** The longest run that BookSim would make. It stops sooner once its figures settle. */
function importRun(booksim: Booksim, draft: Draft): void {
  if (!booksim.lookUp('sim_type', { latency: true, throughput: true, batch: false })) {
    booksim.unsupported('sim_type', 'nocgen offers a steady load, at injection_rate.');
  }
  const period = booksim.count('sample_period', 1);
  const warmupPeriods = Math.max(1, booksim.count('warmup_periods'));
  if (booksim.count('warmup_periods') === 0) {
    booksim.approximated('warmup_periods', 'nocgen warms up for one period, not until it settles.');
  }
  const periods = Math.max(1, booksim.count('max_samples', 1) - warmupPeriods);
  const [warmup, cycles] = [warmupPeriods * period, periods * period];
  if (Math.max(warmup, cycles) > LONGEST_RUN) {
    booksim.approximated('sample_period', `The run is cut to ${LONGEST_RUN} cycles.`);
  }
  draft.set({ warmup: Math.min(warmup, LONGEST_RUN), cycles: Math.min(cycles, LONGEST_RUN) });

  if (booksim.text('seed').toLowerCase() !== 'time') draft.set({ seed: booksim.count('seed') });
  else booksim.approximated('seed', "nocgen's runs repeat; --seed gives others.");
}

/** Files and `key=value` words apply in their order, as on BookSim's command line. */
export function importBooksim({ inputs, allowsDeadlock }: Request, draft: Draft): Reading {
  const files = inputs.filter((word) => !overrideIn(word));
  const assignments = inputs.flatMap((word) => overrideIn(word) ?? assignmentsIn(word));
  const booksim = new ForeignSettings(BOOKSIM, assignments);

  for (const [key, outcome, reason] of ONLY_DEFAULT) {
    if (!booksim.isDefault(key)) booksim.report(key, outcome, reason);
  }
  const stages = importPipeline(booksim, draft);
  importBuffers(booksim, draft);
  const network = importNetwork({ booksim, draft, stages, files, allowsDeadlock });
  const design = importAllocators(booksim, draft);
  importTraffic({ booksim, draft, topology: design.topology, nodeOf: network.nodeOf });
  importRun(booksim, draft);
  return { findings: booksim.findings, sources: [...files, ...(network.sources ?? [])] };
}
