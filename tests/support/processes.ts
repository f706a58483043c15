import { readdirSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

/** The programs whose working folder is inside this one. */
export function programsIn(folder) {
  return readdirSync('/proc').flatMap((id) => {
    try {
      const isInside = readlinkSync(`/proc/${id}/cwd`).startsWith(folder);
      return isInside ? [basename(readlinkSync(`/proc/${id}/exe`))] : [];
    } catch {
      return [];
    }
  });
}

/** For `vi.waitFor`. */
export const PATIENT = { timeout: 60_000, interval: 100 };
