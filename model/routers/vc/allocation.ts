// What the ways of arranging VC and switch allocation have in common.
import type { EventCounts } from '../bank.ts';
import type { Datapath } from './datapath.ts';
import type { InputVc, Router } from './state.ts';
import { type Switch, switchOf } from './switches.ts';

export abstract class Allocation {
  declare protected readonly path: Datapath;
  /** For the flits that are sure of an output VC. */
  declare protected readonly firm: Switch;

  constructor(path: Datapath, followsPackets = true) {
    this.path = path;
    this.firm = switchOf(path, followsPackets);
  }

  abstract get events(): EventCounts;

  /** One router's allocation and sending, after its survey. */
  abstract step(router: Router): void;

  /** What it decides for the next cycle, once this cycle's credits are in. */
  book?(router: Router): void;

  /** Whether it has flits outside the FIFOs. */
  holdsFlits(_router: Router): boolean {
    return false;
  }

  protected askForMovers(): void {
    const { movers } = this.path;
    for (let i = 0; i < movers.length; i++) this.firm.ask(movers.items[i]);
  }

  protected sendGranted(router: Router): void {
    const { granted } = this.firm;
    for (let i = 0; i < granted.length; i++) this.path.send(router, granted.items[i]);
  }
}

/** What becomes of speculative grants. */
export class Speculations {
  readonly events = { speculation: 0, maskedSpeculation: 0, wastedSpeculation: 0 };

  /** Whether the flit is to be sent. */
  succeeds(router: Router, vc: InputVc, isMasked: boolean): boolean {
    const isSent = !isMasked && vc.holds() && router.hasCredit(vc);
    if (isSent) this.events.speculation++;
    else if (isMasked) this.events.maskedSpeculation++;
    else this.events.wastedSpeculation++;
    return isSent;
  }
}

/** Counts of the same name are added. */
export function together(...all: EventCounts[]): EventCounts {
  const sums: Record<string, number> = {};
  for (const [name, count] of all.flatMap(Object.entries)) sums[name] = (sums[name] ?? 0) + count;
  return sums;
}
