// ABC decides whether any output of a model can ever be high.
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { renderText } from '../../templates/render.ts';
import { readResult, requireTool, type Tool, toolFailure, writeFiles } from '../tool.ts';

export const ABC: Tool = { command: 'yosys-abc', packages: 'yosys' };

export interface Effort {
  /** The time allowed for one question. */
  readonly seconds: number;
  /** Look only at this many cycles after reset. */
  readonly bound?: number;
}

export interface Answer {
  readonly status: 'proved' | 'failed' | 'bounded' | 'unknown';
  /** For a failure: every input's value in each cycle of a shortest way to it. */
  readonly stimulus?: number[][];
}

/** What `print_status` says: whether an output can be high, and the cycles that were explored. */
interface Finding {
  readonly canFail: boolean | undefined;
  readonly cycles: number;
}

const NOTHING_FOUND: Finding = { canFail: undefined, cycles: 0 };

const NO_BOUND = 0;

/** PDR without and with abstraction. Each is quick on some circuits that stall the other. */
const ENGINES = ['pdr', 'pdr -t'];
/** Most proofs end at once, so the next engine starts only after this long. */
const HEAD_START_MS = 5000;

/** Not every pass of ABC's has a time limit of its own, so `stop` ends the process. */
async function runAbc(folder: string, name: string, stop: AbortSignal): Promise<Finding> {
  if (stop.aborted) return NOTHING_FOUND;
  const { all: log, isCanceled } = await execa(requireTool(ABC), ['-s', '-f', name], {
    cwd: folder,
    all: true,
    stdin: 'ignore',
    reject: false,
    cancelSignal: stop,
  });
  if (isCanceled) return NOTHING_FOUND;
  const [, status, frame] = /^Status = (-?\d) +Frames = (-?\d+)/m.exec(log) ?? [];
  if (status === undefined) throw toolFailure(ABC.command, log);
  const canFail = status === '-1' ? undefined : status === '0';
  return { canFail, cycles: Number(frame) + 1 };
}

/** Races the engines, and stops all of them at the first answer or at the time limit. */
async function proveForAllTime(folder: string, seconds: number): Promise<Finding> {
  const race = new AbortController();
  const timer = setTimeout(() => race.abort(), seconds * 1000);
  const runs = ENGINES.map(async (engine, place) => {
    const name = `prove${place}.abc`;
    await writeFiles(folder, { [name]: renderText('prove/prove.abc', { engine }) });
    await sleep(place * HEAD_START_MS, undefined, { signal: race.signal }).catch(() => {});
    const finding = await runAbc(folder, name, race.signal);
    if (finding.canFail !== undefined) race.abort();
    return finding;
  });
  try {
    const findings = await Promise.all(runs);
    return findings.find(({ canFail }) => canFail !== undefined) ?? NOTHING_FOUND;
  } finally {
    clearTimeout(timer);
    race.abort();
  }
}

/** A witness has a line of initial values, which are all 0 here, and then a line for each cycle. */
function parseWitness(text: string): number[][] {
  const [, ...cycles] = text.replace(/#.*/s, '').trimEnd().split('\n');
  return cycles.map((line) => [...line].map(Number));
}

async function search(folder: string, seconds: number, bound: number): Promise<Answer> {
  await writeFiles(folder, { 'search.abc': renderText('prove/search.abc', { bound }) });
  const { canFail, cycles } = await runAbc(
    folder,
    'search.abc',
    AbortSignal.timeout(seconds * 1000),
  );
  if (!canFail) return { status: canFail === false || cycles >= bound ? 'bounded' : 'unknown' };
  return { status: 'failed', stimulus: parseWitness(await readResult(folder, 'witness.aiw')) };
}

export async function solve(folder: string, model: Buffer, effort: Effort): Promise<Answer> {
  const { seconds, bound } = effort;
  await writeFiles(folder, { 'model.aig': model });
  if (bound !== undefined) return search(folder, seconds, bound);
  const { canFail } = await proveForAllTime(folder, seconds);
  if (!canFail) return { status: canFail === false ? 'proved' : 'unknown' };
  // The proof's own trace is of a reduced circuit, and need not be the shortest.
  return { ...(await search(folder, seconds, NO_BOUND)), status: 'failed' };
}
