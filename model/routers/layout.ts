// The state of a bank of virtual-channel routers, as records of 32-bit words. Three flat arrays beat
// both an array for each field, which V8 must check one by one, and objects, which it must chase.
// Destructure these tables at the top of a file: V8 folds local constants, but not imported ones.
import { lowBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';

export const ROUTER = {
  ROUTER_WORDS: 4,
  /** A mask of the inputs that have a flit. */
  OCCUPIED_INPUTS: 0,
  /** The senior input VC, numbered across the bank, or -1. */
  SENIOR: 1,
  WATCH_COUNT: 2,
  /** How far the watch's pointer is behind one that never stops. */
  WATCH_LAG: 3,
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
  VC_WORDS: 7,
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
} as const;

/** Ports are in order within routers, and VCs within ports. */
export interface Records {
  readonly routers: Int32Array;
  readonly ports: Int32Array;
  readonly vcs: Int32Array;
}

export function recordsAfterReset(spec: RouterSpec, routerCount: number): Records {
  const portCount = routerCount * spec.ports.length;
  const routers = new Int32Array(routerCount * ROUTER.ROUTER_WORDS);
  const ports = new Int32Array(portCount * PORT.PORT_WORDS);
  const vcs = new Int32Array(portCount * spec.vcs * VC.VC_WORDS);
  for (let router = 0; router < routerCount; router++) {
    routers[router * ROUTER.ROUTER_WORDS + ROUTER.SENIOR] = -1;
  }
  for (let port = 0; port < portCount; port++) {
    const { outputVcs, credits } = spec.ports[port % spec.ports.length];
    ports[port * PORT.PORT_WORDS + PORT.CREDITED] = lowBits(outputVcs);
    for (let vc = 0; vc < outputVcs; vc++) {
      vcs[(port * spec.vcs + vc) * VC.VC_WORDS + VC.CREDITS] = credits;
    }
  }
  return { routers, ports, vcs };
}
