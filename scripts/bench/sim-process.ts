// Whole processes, with their start-up and their compilers' threads, as a user would run them.
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { toolFailure } from '../../flows/tool.ts';
import type { Statistics } from '../../model/simulate.ts';
import { peakMegabytes, reportingMemory } from './binary.ts';

const TICKS_PER_SECOND = 100;

/** User and system time of the children that have ended, which Linux keeps and Node does not. */
function childSeconds(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').replace(/.*\) /, '').split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

export async function withCpuTime<T>(work: () => Promise<T>): Promise<[T, number]> {
  const before = childSeconds();
  const result = await work();
  return [result, childSeconds() - before];
}

export interface SimRun {
  readonly statistics: Statistics;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** `flags` are separated by spaces. */
export async function runSim(flags: string): Promise<SimRun> {
  const args = reportingMemory(['sim', ...flags.split(' '), '--json']);
  const [{ failed, stdout, stderr }, cpuSeconds] = await withCpuTime(() =>
    execa(process.execPath, args, { reject: false }),
  );
  if (failed) throw toolFailure('nocgen sim', stderr + stdout);
  return { statistics: JSON.parse(stdout), cpuSeconds, megabytes: peakMegabytes(stderr) };
}
