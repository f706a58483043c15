// The designs of one sweep. Each item of --compare is laid over the command's own options.
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { requireSafe } from '../../analysis/deadlock/gate.ts';
import { type Design, designOptions, readDesign } from '../../design/design.ts';
import { CheckError, InputError } from '../../design/errors.ts';
import { loadConfig } from '../../design/options/load-config.ts';
import { withoutNeedless } from '../../design/options/needless.ts';
import type { Config, Given, OptionReader } from '../../design/options/reader.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { shown } from '../../design/text.ts';
import { readScalableExperiment } from '../../model/experiment.ts';
import { RATE, SCALABLE_OPTIONS } from '../../model/traffic/options.ts';
import type { Candidate } from './sweep.ts';

const KNOWN = [...designOptions('network'), ...SCALABLE_OPTIONS];

/** A comma starts a new pair only before a key, so `packet=1,9,vcs=2` is two. */
const BEFORE_PAIR = /[,\s]+(?=[\w-]+=)/;

function isPairs(item: string): boolean {
  return /^[\w-]+=/.test(item) && !existsSync(item);
}

function pairsOf(item: string): Map<string, Given> {
  const pairs = item.split(BEFORE_PAIR).map((pair) => pair.split(/=(.*)/s, 2));
  return givenValues(Object.fromEntries(pairs));
}

/** What the user set for all designs. One design may have no use for some of it. */
function commonTo(options: OptionReader): Map<string, Given> {
  const { config } = options;
  const set = KNOWN.filter((option) => options.has(option) && option.name in config);
  return new Map(set.map(({ name }) => [name, { raw: config[name], mayGoUnused: true }]));
}

export function configOf(design: Design<'network'>, options: OptionReader): Config {
  const traffic = Object.entries(options.config).filter(([key]) =>
    SCALABLE_OPTIONS.some(({ name }) => name === key),
  );
  return { ...design.config, ...Object.fromEntries(traffic) };
}

/** A file that also serves `sim` may have a rate, which a sweep sets itself. */
function settingsIn(file: string): Map<string, Given> {
  const stored = loadConfig(file, KNOWN);
  stored.delete(RATE.name);
  return stored;
}

async function readCandidate(
  item: string,
  common: ReadonlyMap<string, Given>,
  own: ReadonlyMap<string, Given>,
): Promise<Candidate> {
  const options = readerFor(KNOWN, common, own);
  const design = readDesign('network', options);
  const loadExperiment = readScalableExperiment(
    options,
    design.topology,
    design.router.plan.maxPacketFlits,
  );
  options.refuseUnread();
  requireSafe(design);
  const usualName = isPairs(item) ? item : parse(item).name;
  return {
    name: own.has('name') ? design.name : usualName,
    design,
    experiment: await loadExperiment(),
    config: configOf(design, options),
  };
}

function candidateOf(item: string, common: Map<string, Given>): Promise<Candidate> {
  const own = isPairs(item) ? pairsOf(item) : settingsIn(item);
  const isCommon = (name: string): boolean => !own.has(name);
  return withoutNeedless(common, isCommon, (rest) => readCandidate(item, rest, own));
}

/** An item is a configuration file, or settings such as `vcs=4,ordering=any`. */
export async function comparedCandidates(
  items: readonly string[],
  options: OptionReader,
): Promise<Candidate[]> {
  const common = commonTo(options);
  const candidates: Candidate[] = [];
  for (const item of items) {
    try {
      candidates.push(await candidateOf(item, common));
    } catch (cause) {
      if (cause instanceof InputError || cause instanceof CheckError) {
        cause.message = `--compare ${shown(item)}: ${cause.message}`;
      }
      throw cause;
    }
  }
  const isShared = (name: string): boolean =>
    candidates.filter((candidate) => candidate.name === name).length > 1;
  return candidates.map((each, i) => (isShared(each.name) ? { ...each, name: items[i] } : each));
}
