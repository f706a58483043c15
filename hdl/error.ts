/** The call stack at which a signal was made. Its text is built only if an error needs it. */
export interface Origin {
  readonly stack?: string;
}

const HDL_FOLDER = new URL('.', import.meta.url);

export function captureOrigin(): Origin {
  const origin: Origin = {};
  Error.captureStackTrace(origin);
  return origin;
}

function isOutsideHdl(frame: string): boolean {
  const path = HDL_FOLDER.pathname;
  const inside = frame.includes(path) || frame.includes(decodeURIComponent(path));
  return !inside && /:\d+:\d+/.test(frame);
}

/** The `file:line:column` of the generator's own call into the circuit language. */
export function locate(origin: Origin): string {
  const frame = (origin.stack ?? '').split('\n').slice(1).find(isOutsideHdl) ?? '';
  return /([^/\\(]+:\d+:\d+)\)?$/.exec(frame)?.[1] ?? 'an unknown line';
}

/** A malformed circuit: always a fault in a generator, never in a user's options. */
export class CircuitError extends Error {
  override readonly name = 'CircuitError';

  constructor(problem: string, origin: Origin = captureOrigin()) {
    super(`${problem}, at ${locate(origin)}`);
  }
}
