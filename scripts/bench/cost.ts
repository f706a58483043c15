// How long a user waits for a command: the whole process, from start to exit.
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const BINARY = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const RUNS = 9;

/** Makes the child print its peak memory, in kilobytes, as it exits. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

export async function medianCost(args: readonly string[]): Promise<Cost> {
  const costs: Cost[] = [];
  while (costs.length < RUNS) {
    const command = ['--import', REPORT_MEMORY, BINARY, ...args];
    const { durationMs, stderr } = await execa(process.execPath, command, { stdout: 'ignore' });
    costs.push({ seconds: durationMs / 1000, megabytes: Number(stderr) / 1024 });
  }
  return costs.toSorted((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}
