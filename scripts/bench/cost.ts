// How long a user waits for a command: the whole process, from start to exit.
import { execa } from 'execa';
import { peakMegabytes, reportingMemory } from './binary.ts';

const RUNS = 9;

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

export async function medianCost(args: readonly string[]): Promise<Cost> {
  const costs: Cost[] = [];
  while (costs.length < RUNS) {
    const command = reportingMemory(args);
    const { durationMs, stderr } = await execa(process.execPath, command, { stdout: 'ignore' });
    costs.push({ seconds: durationMs / 1000, megabytes: peakMegabytes(stderr) });
  }
  return costs.toSorted((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}
