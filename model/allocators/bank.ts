import type { EventCounts } from '../routers/bank.ts';

/** What one allocator is asked in one cycle. Entries outside the masks are stale, and not to be read. */
export class SwitchRequests {
  /** A mask of the inputs that have an asking VC. */
  inputs = 0;
  /** By input: a mask of its asking VCs. */
  readonly vcs: Int32Array;
  /** By input: a mask of the VCs whose flit is the last of its packet. */
  readonly lasts: Int32Array;
  /** At `input * vcs + vc`: the output that the VC asks for. */
  readonly outputs: Uint8Array;
  /** Likewise: the VC that it names at that output, which is its own number unless that is set. */
  readonly outputVcs: Uint8Array;
  /** Likewise, and read even for a VC that does not ask: the flits that it holds. */
  readonly backlogs: Int32Array;

  constructor(ports: number, vcs: number) {
    this.vcs = new Int32Array(ports);
    this.lasts = new Int32Array(ports);
    this.outputs = new Uint8Array(ports * vcs);
    this.outputVcs = new Uint8Array(ports * vcs).map((_, index) => index % vcs);
    this.backlogs = new Int32Array(ports * vcs);
  }

  /** Sets `inputs`, for a caller that keeps every entry of `vcs` fresh. */
  findInputs(): void {
    this.inputs = 0;
    for (let input = 0; input < this.vcs.length; input++) {
      if (this.vcs[input] !== 0) this.inputs |= 1 << input;
    }
  }
}

/** Many switch allocators of one kind and size, with their state side by side in typed arrays. */
export interface AllocatorBank {
  readonly events?: EventCounts;
  /** By input: its VC that the latest `allocate` granted, if it granted that input. */
  readonly grantedVcs: Uint8Array;
  /** With an `outputArbiter`, for the caller to set: the level of each input of each allocator. */
  readonly levels?: Uint8Array | undefined;
  /**
   * One whole cycle of allocator number `allocator`, clock edge included. Gives a mask of the granted
   * inputs.
   *
   * After a call without requests, the caller may skip cycles until there are some again. State that
   * moves even then must follow `cycle`, which counts from 0 at reset.
   */
  allocate(allocator: number, requests: SwitchRequests, cycle: number): number;
}
