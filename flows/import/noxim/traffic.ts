// Noxim's traffic as a pattern or as flows where those can say it, and otherwise as a trace.
import { LIMITS } from '../../../design/limits.ts';
import { sum } from '../../../design/numbers.ts';
import { decimal, integer } from '../../../design/options/types.ts';
import { Random } from '../../../model/random.ts';
import {
  drawLength,
  type Lengths,
  lengthMixture,
  meanLength,
} from '../../../model/traffic/lengths.ts';
import { LONGEST_RUN, TRACE } from '../../../model/traffic/options.ts';
import type { PatternName } from '../../../model/traffic/patterns.ts';
import { type Draft, MOST_ROWS, numberTable, rounded } from '../draft.ts';
import type { Noxim } from './keys.ts';
import type { Communication, Shot } from './table.ts';

/** Rows times cycles, which take some seconds to draw. */
const MOST_STEPS = 1e9;

function lengthsOf(noxim: Noxim): Lengths {
  const shortest = noxim.read('min_packet_size', integer(2, LIMITS.packetFlits));
  const longest = noxim.read('max_packet_size', integer(shortest, LIMITS.packetFlits));
  return [{ shortest, longest, weight: 1 }];
}

export function importRun(noxim: Noxim, draft: Draft): void {
  const total = noxim.read('simulation_time', integer(1, LONGEST_RUN));
  const warmup = noxim.read('stats_warm_up_time', integer(0, total - 1));
  draft.set({ warmup, cycles: total - warmup });
  if (!noxim.isDefault('max_volume_to_be_drained')) {
    noxim.unsupported('max_volume_to_be_drained', 'The run lasts for all of simulation_time.');
  }
}

function setRandomPackets(noxim: Noxim, draft: Draft): void {
  draft.set({ packet: lengthMixture.store(lengthsOf(noxim)), seed: noxim.count('seed') });
}

export function importPattern(noxim: Noxim, draft: Draft, traffic: PatternName): void {
  const pir = noxim.read('packet_injection_rate', decimal(0, 1));
  if (noxim.read('probability_of_retransmission', decimal(0, 1)) !== pir) {
    const reason = 'The chance of a packet is packet_injection_rate in every cycle.';
    noxim.approximated('probability_of_retransmission', reason);
  }
  const rate = noxim.load('packet_injection_rate', rounded(pir * meanLength(lengthsOf(noxim))));
  draft.set({ traffic, rate });
  setRandomPackets(noxim, draft);
}

export function importShots(noxim: Noxim, draft: Draft, all: readonly Shot[]): void {
  const cycles = noxim.count('simulation_time');
  const shots = all.filter(({ cycle }) => cycle < cycles);
  if (!shots.some(({ cycle }) => cycle >= noxim.count('stats_warm_up_time'))) {
    throw noxim.refuse('stats_warm_up_time', 'leaves no packet to measure.');
  }
  const lengths = lengthsOf(noxim);
  const random = new Random(noxim.count('seed'), 1);
  const rows = shots.map((shot) => [
    shot.cycle,
    shot.source,
    shot.destination,
    drawLength(lengths, random),
  ]);
  const contents = numberTable('cycle,source,destination,length', rows);
  draft.attach({ option: TRACE.name, suffix: 'trace.csv', contents });
}

function bySource(table: readonly Communication[]): Communication[][] {
  const sources = new Map<number, Communication[]>();
  for (const row of table) {
    const own = sources.get(row.source) ?? [];
    own.push(row);
    sources.set(row.source, own);
  }
  return [...sources.values()];
}

/** One draw decides both whether a source sends and along which of its active rows. */
function drawRow(
  rows: readonly Communication[],
  time: number,
  hasJustSent: boolean,
  random: Random,
): Communication | undefined {
  let rest = random.fraction();
  for (const row of rows) {
    const phase = time % row.period;
    if (phase <= row.on || phase >= row.off) continue;
    rest -= hasJustSent ? row.por : row.pir;
    if (rest < 0) return row;
  }
  return undefined;
}

function drawShots(noxim: Noxim, table: readonly Communication[]): Shot[] {
  const [reset, cycles] = [noxim.count('reset_time'), noxim.count('simulation_time')];
  const tooLong = (): Error =>
    noxim.refuse('simulation_time', 'is too long for the trace that this table needs.');
  if (cycles * table.length > MOST_STEPS) throw tooLong();
  const random = new Random(noxim.count('seed'));
  const shots: Shot[] = [];
  for (const rows of bySource(table)) {
    let row: Communication | undefined;
    for (let cycle = 0; cycle < cycles; cycle++) {
      row = drawRow(rows, reset + cycle, row !== undefined, random);
      if (row) shots.push({ cycle, source: row.source, destination: row.destination });
      if (shots.length > MOST_ROWS) throw tooLong();
    }
  }
  return shots.sort((a, b) => a.cycle - b.cycle);
}

/** Whether every row has one chance throughout the run, and one that a flow can have. */
function isSteady(noxim: Noxim, table: readonly Communication[], flits: number): boolean {
  const reset = noxim.count('reset_time');
  const end = reset + noxim.count('simulation_time');
  const isFlow = ({ pir, por, on, off, period }: Communication): boolean =>
    por === pir && pir * flits <= 1 && on <= reset && Math.min(off, period) >= end;
  // A source makes at most one packet in a cycle, which starves its later rows.
  const fits = (rows: Communication[]): boolean => rounded(sum(rows.map(({ pir }) => pir))) <= 1;
  return table.every(isFlow) && bySource(table).every(fits);
}

export function importTable(noxim: Noxim, draft: Draft, table: readonly Communication[]): void {
  const flits = meanLength(lengthsOf(noxim));
  if (isSteady(noxim, table, flits)) {
    draft.attachFlows(table.map((row) => ({ ...row, rate: row.pir * flits })));
    setRandomPackets(noxim, draft);
  } else {
    importShots(noxim, draft, drawShots(noxim, table));
  }
}
