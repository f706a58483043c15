// The state of a bank of virtual-channel routers, as records of 32-bit words. A few flat arrays beat
// both an array for each field, which V8 must check one by one, and objects, which it must chase.
// Destructure these tables at the top of a file: V8 folds local constants, but not imported ones.
import { lowBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';

export const ROUTER = {
  ROUTER_WORDS: 1,
  /** A mask of the inputs that have a flit. */
  OCCUPIED_INPUTS: 0,
} as const;

/** A router has one for each class. */
export const WATCH = {
  WATCH_WORDS: 3,
  /** The senior input VC, numbered across the bank, or -1. */
  SENIOR: 0,
  WATCH_COUNT: 1,
  /** How far the watch's pointer is behind one that never stops. */
  WATCH_LAG: 2,
} as const;

/** Each field is a mask of the port's VCs. */
export const PORT = {
  PORT_WORDS: 9,
  // Input VCs that have a flit, whose front flit ends a packet, that hold an output VC, and that
  // were granted in the previous cycle.
  OCCUPIED: 0,
  LASTS: 1,
  HOLDING: 2,
  GRANTED: 3,
  // Output VCs. `CLAIMING` gathers the next cycle's claims.
  CREDITED: 4,
  BUSY: 5,
  RESERVED: 6,
  CLAIMED: 7,
  CLAIMING: 8,
} as const;

export const VC = {
  VC_WORDS: 8,
  /** The ends of the input VC's FIFO. */
  FRONT: 0,
  BACK: 1,
  /** The hop of the packet at the front: its port, a mask of its VCs and its next state. */
  OUTPUT: 2,
  WANTS: 3,
  STATE: 4,
  /** The output VC that it holds, or that it would take if granted. */
  OUTPUT_VC: 5,
  /** Those of the output VC that has the same port and number. */
  CREDITS: 6,
  IS_SENIOR: 7,
} as const;

/** Ports are in order within routers, and VCs within ports. */
export interface Records {
  readonly routers: Int32Array;
  readonly watches: Int32Array;
  readonly ports: Int32Array;
  readonly vcs: Int32Array;
}

export function recordsAfterReset(spec: RouterSpec, routerCount: number): Records {
  const portCount = routerCount * spec.ports.length;
  const routers = new Int32Array(routerCount * ROUTER.ROUTER_WORDS);
  const ports = new Int32Array(portCount * PORT.PORT_WORDS);
  const vcs = new Int32Array(portCount * spec.vcs * VC.VC_WORDS);
  const watches = new Int32Array(routerCount * spec.classes.count * WATCH.WATCH_WORDS);
  for (let at = 0; at < watches.length; at += WATCH.WATCH_WORDS) watches[at + WATCH.SENIOR] = -1;
  for (let port = 0; port < portCount; port++) {
    const { outputVcs, credits } = spec.ports[port % spec.ports.length];
    ports[port * PORT.PORT_WORDS + PORT.CREDITED] = lowBits(outputVcs);
    for (let vc = 0; vc < outputVcs; vc++) {
      vcs[(port * spec.vcs + vc) * VC.VC_WORDS + VC.CREDITS] = credits;
    }
  }
  return { routers, watches, ports, vcs };
}
