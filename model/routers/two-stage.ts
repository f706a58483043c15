// The default router, from "One cycle" in docs/router.md.

import { lowestBit } from '../../design/numbers.ts';
import { allocatorBank } from '../allocators/allocator.ts';
import type { AllocatorBank } from '../allocators/bank.ts';
import { lastBit } from '../parts/flits.ts';
import { channelOf, type Wires } from '../parts/wires.ts';
import type { BankPlan, EventCounts } from './bank.ts';
import { BufferedRouters } from './buffered.ts';

export class TwoStage extends BufferedRouters {
  protected readonly allocators: AllocatorBank;
  #cycle = 0;

  constructor(plan: BankPlan) {
    super(plan);
    this.allocators = allocatorBank(plan.spec.allocator, plan.positions.length);
  }

  get events(): EventCounts {
    return { ...this.heads.events, ...this.allocators.events };
  }

  step(inputs: Wires, outputs: Wires): void {
    const { creditCount, creditChannels, flitCount, flitChannels, flits } = inputs;
    for (let i = 0; i < creditCount; i++) this.refund(creditChannels[i]);
    this.stepAwake(outputs);
    // A flit is not in its FIFO before the next cycle.
    for (let i = 0; i < flitCount; i++) this.push(flitChannels[i], flits[i]);
    this.heads.tick(inputs, outputs);
    this.#cycle++;
  }

  protected stepRouter(router: number, occupied: number, outputs: Wires): void {
    this.request(router, occupied, this.endpoints);
    this.heads.watch(router);
    const granted = this.allocators.allocate(router, this.requests, this.#cycle);
    for (let rest = granted; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const vc = this.allocators.grantedVcs[input];
      const target = this.targetOf(router, input, vc);
      const flit = this.pop(router, input, vc);
      outputs.addFlit(target, flit);
      outputs.addCredit(channelOf(router * this.portCount + input, vc));
      this.spend(target);
      this.setBusy(target, 1 - lastBit(flit));
    }
  }
}
