import type { Design } from '../../design/design.ts';
import type { UserRtl } from '../../design/user-rtl.ts';
import { inScratchFolder, requireTool } from '../tool.ts';
import { ABC, type Answer, type Effort, solve } from './abc.ts';
import { levelOf } from './aig.ts';
import { checkerFor, shortcutWire, violationWire } from './checker.ts';
import { checkedPortsOf } from './clocking.ts';
import { compile } from './compile.ts';
import { type Goal, goalsOf } from './goals.ts';
import type { Model } from './model.ts';
import { type Counterexample, counterexample } from './trace.ts';

interface Outcome extends Partial<Counterexample> {
  readonly status: Answer['status'];
}

export interface Verdict extends Outcome {
  readonly name: string;
  readonly claim: string;
}

export interface ProofOptions extends Effort {
  /** Prove this in place of the generated block. */
  readonly rtl?: UserRtl;
  /** Hears of each property as work on it begins. */
  readonly onStart?: (name: string) => void;
}

interface Bench {
  readonly folder: string;
  readonly model: Model;
  /** The block's pins, for a trace. */
  readonly pins: readonly string[];
}

function ask({ folder, model }: Bench, wire: string, effort: Effort): Promise<Answer> {
  return solve(folder, model.encode(model.literalsOf(wire)), effort);
}

/** Simulates the solver's inputs, so that a reported failure is one that really happens. */
function replay({ model, pins }: Bench, wire: string, stimulus: number[][]): Counterexample {
  const frames = model.replay(stimulus);
  const violations = model.literalsOf(wire);
  const end = frames.findIndex((frame) => violations.some((bit) => levelOf(frame, bit) === 1));
  if (end < 0) throw new Error(`the counterexample to ${wire} does not replay`);
  return counterexample(model, pins, frames.slice(0, end + 1));
}

async function decide(bench: Bench, wire: string, effort: Effort): Promise<Outcome> {
  const { status, stimulus } = await ask(bench, wire, effort);
  return stimulus ? { status, ...replay(bench, wire, stimulus) } : { status };
}

async function pursue(folder: string, goal: Goal, options: ProofOptions): Promise<Verdict[]> {
  const checker = checkerFor(goal.module, goal.specification);
  const model = await compile(folder, await goal.subject(folder), checker);
  const bench = { folder, model, pins: checkedPortsOf(goal.module).map((port) => port.name) };
  const proved = new Set<string>();
  const verdicts: Verdict[] = [];
  for (const [index, { name, claim, shortcut }] of checker.properties.entries()) {
    options.onStart?.(goal.prefix + name);
    const mayCut = shortcut !== undefined && proved.has(shortcut.given);
    const follows = mayCut && (await ask(bench, shortcutWire(index), options)).status === 'proved';
    const outcome: Outcome = follows
      ? { status: 'proved' }
      : await decide(bench, violationWire(index), options);
    if (outcome.status === 'proved') proved.add(name);
    verdicts.push({ name: goal.prefix + name, ...outcome, claim });
  }
  return verdicts;
}

export function proveGoal(goal: Goal, options: ProofOptions): Promise<Verdict[]> {
  requireTool(ABC);
  return inScratchFolder((folder) => pursue(folder, goal, options));
}

/** Decides each of a design's properties, for all inputs and all time unless there is a bound. */
export async function prove(design: Design, options: ProofOptions): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const goal of goalsOf(design, options.rtl)) {
    verdicts.push(...(await proveGoal(goal, options)));
  }
  return verdicts;
}
