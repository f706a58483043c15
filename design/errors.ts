/** The user's options or files are wrong. The message says what would work. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An option would change nothing in this design, so the design is the same without it. */
export class NoEffectError extends InputError {
  readonly option: string;

  constructor(option: string, message: string) {
    super(message);
    this.option = option;
  }
}

/** The design failed a check that it must pass to be built. */
export class CheckError extends Error {
  override readonly name = 'CheckError';
}

/** An outside tool is missing or failed. */
export class ToolError extends Error {
  override readonly name = 'ToolError';
}

/** Why a system call failed, without its code and path: "no such file or directory". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
