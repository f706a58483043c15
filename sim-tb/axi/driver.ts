// Gives the rig's managers random work, and all its agents the habits of the present phase.

import type { AxiPort } from '../../design/axi/ports.ts';
import type { Design } from '../../design/design.ts';
import type { Request } from '../../model/axi/bus.ts';
import { domainOf } from '../../model/axi/interconnect.ts';
import type { Driver, Setting } from '../bench.ts';
import { loneResets } from '../lone-resets.ts';
import { overlap, type Span, spanOfBurst } from './bursts.ts';
import { CLIMATES, type Climate, DRAIN } from './climate.ts';
import type { Backlog } from './manager.ts';
import { Rig } from './rig.ts';
import { Traffic } from './traffic.ts';

/** A manager starts nothing more while it has this many beats to move for each it may have open. */
const BACKLOG_BEATS = 4;
/** Near the end of a run bursts stay short, or a brief run would be all drain. */
const CLOSING_STEPS = 1000;
const LONGEST_WHILE_CLOSING = 8;

export class AxiDriver implements Driver {
  readonly #design: Design<'axi'>;
  readonly #setting: Setting;
  readonly #rig: Rig;
  readonly #traffic: Traffic;
  readonly #climateAt: (step: number) => Climate;
  readonly #resets: readonly ((step: number) => void)[];
  #climate: Climate | undefined;
  readonly #spans = new WeakMap<Request, Span>();

  constructor(design: Design<'axi'>, setting: Setting) {
    this.#design = design;
    this.#setting = setting;
    this.#rig = new Rig(design, setting.pins, setting.random);
    this.#traffic = new Traffic(design, setting.random);
    this.#climateAt = setting.schedule.phases(CLIMATES);
    const [, ...others] = setting.pins.domains;
    this.#resets = others.map((domain) =>
      loneResets(domain, setting, () => this.#rig.isIdle(domain)),
    );
  }

  step(step: number): void {
    const { schedule, pins } = this.#setting;
    for (const driveReset of this.#resets) driveReset(step);
    const climate = schedule.isDraining(step) ? DRAIN : this.#climateAt(step);
    if (climate !== this.#climate) this.#enter(climate);
    const limit = schedule.isDraining(step + CLOSING_STEPS) ? LONGEST_WHILE_CLOSING : Infinity;
    const wanted = { ...climate, longest: Math.min(climate.longest, limit) };
    for (const [index, manager] of this.#rig.managers.entries()) {
      const port = this.#design.managers[index];
      const { rises, inReset } = pins.domains[domainOf(this.#design, port)];
      if (!rises || inReset) continue;
      const write = this.#draw(port, manager.writes, wanted);
      if (write) manager.write(write, this.#traffic.beatsOf(port, write));
      const read = this.#draw(port, manager.reads, wanted);
      if (read) manager.read(read);
    }
    this.#rig.step();
  }

  outstanding(): number {
    return this.#rig.outstanding();
  }

  #enter(climate: Climate): void {
    const { managers, memories } = this.#rig;
    this.#climate = climate;
    this.#traffic.hotSpot = this.#setting.random.below(memories.length);
    for (const manager of managers) manager.habits = climate.managers;
    for (const memory of memories) memory.habits = climate.memories;
  }

  #draw(port: AxiPort, backlog: Backlog, climate: Climate): Request | undefined {
    const most = this.#design.outstanding + 2;
    if (backlog.requests.length >= most || backlog.beats >= BACKLOG_BEATS * most) return undefined;
    if (!this.#setting.random.chance(climate.load)) return undefined;
    const request = this.#traffic.request(port, climate);
    const span = spanOfBurst(request);
    if (this.#isInUse(span)) return undefined;
    this.#spans.set(request, span);
    return request;
  }

  /**
   * Transactions under way never share a byte. AXI leaves such a race open, so a reference memory
   * could not judge it; and at a Lite port, only its address tells whose a transfer is.
   */
  #isInUse(span: Span): boolean {
    const isInTheWay = (request: Request): boolean => {
      const other = this.#spans.get(request);
      return other !== undefined && overlap(span, other);
    };
    return this.#rig.managers.some(
      ({ writes, reads }) => writes.requests.some(isInTheWay) || reads.requests.some(isInTheWay),
    );
  }
}
