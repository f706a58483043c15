import { setFlagsFromString } from 'node:v8';

/**
 * The model is many small methods, and V8's usual budget for inlining them runs out within a router.
 * The setting is the whole process's, so only the
 * commands that simulate ask for it.
 */
export function tuneForSimulation(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=2500');
}
