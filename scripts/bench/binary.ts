// The built `nocgen`, as a whole process.
import { fileURLToPath } from 'node:url';

export const BINARY = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Makes the child print its peak memory, in kilobytes, as it exits. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Node's arguments for a command whose memory `peakMegabytes` can then read. */
export function reportingMemory(args: readonly string[]): string[] {
  return ['--import', REPORT_MEMORY, BINARY, ...args];
}

export function peakMegabytes(stderr: string): number {
  return Number(stderr.split('\n').at(-1)) / 1024;
}
