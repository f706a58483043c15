// A switch allocator as the input VCs see it, or the trees that stand for one on an unrestricted crossbar.

import { lowestBit } from '../../../design/numbers.ts';
import { allocatorBank } from '../../allocators/allocator.ts';
import { type AllocatorBank, SwitchRequests } from '../../allocators/bank.ts';
import { lastBit } from '../../parts/flits.ts';
import type { EventCounts } from '../bank.ts';
import type { Datapath } from './datapath.ts';
import { type InputVc, type Router, VcList } from './state.ts';
import { Trees } from './trees.ts';

/** For one router at a time: `ask` for each request, and then `allocate`, even if there was none. */
export abstract class Switch {
  readonly granted = new VcList();
  /** Masks of ports: the outputs that were asked for, and what the grants leave to no other flit. */
  askedOutputs = 0;
  takenInputs = 0;
  takenOutputs = 0;
  #asking = 0;

  get events(): EventCounts {
    return {};
  }

  ask(vc: InputVc): void {
    this.#asking |= 1 << vc.output;
    this.request(vc);
  }

  allocate(router: Router, cycle: number): void {
    this.askedOutputs = this.#asking;
    this.#asking = 0;
    this.granted.length = 0;
    this.takenOutputs = 0;
    this.takenInputs = this.match(router, cycle);
  }

  /** Whether a grant has this VC's input or its output. */
  masks({ input, output }: InputVc): boolean {
    return (((this.takenInputs >> input.number) | (this.takenOutputs >> output)) & 1) === 1;
  }

  protected grant(vc: InputVc): void {
    this.granted.add(vc);
    this.takenOutputs |= 1 << vc.output;
  }

  protected abstract request(vc: InputVc): void;
  /** Grants, and gives the inputs that can send no more. */
  protected abstract match(router: Router, cycle: number): number;
}

class PortSwitch extends Switch {
  readonly #allocators: AllocatorBank;
  readonly #requests: SwitchRequests;
  readonly #vcs: number = 0;
  /** 1 if every flit counts as a last one. */
  readonly #alwaysLast: number = 0;
  /** By router: 1 if its latest allocation had requests. */
  readonly #wasAsked: Uint8Array;

  constructor({ spec, routers }: Datapath, followsPackets: boolean) {
    super();
    this.#allocators = allocatorBank(spec.allocator, routers.length);
    this.#requests = new SwitchRequests(spec.ports.length, spec.vcs);
    this.#vcs = spec.vcs;
    this.#alwaysLast = followsPackets ? 0 : 1;
    this.#wasAsked = new Uint8Array(routers.length);
  }

  override get events(): EventCounts {
    return this.#allocators.events ?? {};
  }

  protected request({ input: { number: input }, number, mask, output, front }: InputVc): void {
    const requests = this.#requests;
    if (((requests.inputs >> input) & 1) === 0) {
      requests.inputs |= 1 << input;
      requests.vcs[input] = 0;
      requests.lasts[input] = 0;
    }
    requests.vcs[input] |= mask;
    requests.lasts[input] |= (lastBit(front) | this.#alwaysLast) << number;
    requests.outputs[input * this.#vcs + number] = output;
  }

  protected match(router: Router, cycle: number): number {
    const requests = this.#requests;
    if (requests.inputs === 0 && this.#wasAsked[router.number] === 0) return 0;
    this.#wasAsked[router.number] = requests.inputs === 0 ? 0 : 1;
    const inputs = this.#allocators.allocate(router.number, requests, cycle);
    requests.inputs = 0;
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      this.grant(router.inputs[input].vcs[this.#allocators.grantedVcs[input]]);
    }
    return inputs;
  }
}

class UnrestrictedSwitch extends Switch {
  readonly #trees: Trees;

  constructor({ spec, routers }: Datapath) {
    super();
    this.#trees = new Trees(spec, routers.length, 1);
  }

  protected request(vc: InputVc): void {
    this.#trees.ask(vc, 0);
  }

  protected match(router: Router): number {
    const trees = this.#trees;
    for (let i = 0; i < trees.count; i++) this.grant(trees.serve(router, trees.asked[i]));
    trees.clear();
    return 0;
  }
}

/** Unless it `followsPackets`, every flit is a last one to it. */
export function switchOf(path: Datapath, followsPackets: boolean): Switch {
  return path.settings.isUnrestricted
    ? new UnrestrictedSwitch(path)
    : new PortSwitch(path, followsPackets);
}
