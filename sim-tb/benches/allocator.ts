import type { AllocatorDesign } from '../../design/blocks/allocator.ts';
import { hasBit, indexWidth } from '../../design/numbers.ts';
import { allocatorBank } from '../../model/allocators/allocator.ts';
import { type AllocatorBank, SwitchRequests } from '../../model/allocators/bank.ts';
import { matrixRequests } from '../../model/allocators/matrix.ts';
import { type Bench, type Driver, type Scoreboard, type Setting, Violation } from '../bench.ts';
import type { Pin, Pins } from '../pins.ts';

/** Chances per cycle. */
interface Phase {
  /** That an idle VC starts to ask. */
  readonly ask: number;
  /** That a VC withdraws or changes its request before it is granted. */
  readonly withdraw: number;
  /** That a flit ends its packet, and that a VC then stops asking. */
  readonly last: number;
  readonly rest: number;
  /** That a backlog changes, and the number of values that it is drawn from at most. */
  readonly drift: number;
  readonly backlogs: number;
}

function phasesFor(vcs: number): Phase[] {
  const few = 1 / (vcs + 1);
  const any = Number.POSITIVE_INFINITY;
  return [
    { ask: 1, withdraw: 0, last: 0.3, rest: 0, drift: 0.1, backlogs: any },
    { ask: 0.5, withdraw: 0.5, last: 0.5, rest: 0.5, drift: 1, backlogs: any },
    { ask: few / 4, withdraw: 0, last: 0.6, rest: 1, drift: 0.3, backlogs: 2 },
    { ask: few, withdraw: 0.1, last: 0.2, rest: 0.8, drift: 0.3, backlogs: 4 },
    { ask: 0.3, withdraw: 0.03, last: 1, rest: 0.3, drift: 0.05, backlogs: 2 },
    { ask: 0.7, withdraw: 0.2, last: 0.1, rest: 0.5, drift: 0.5, backlogs: any },
  ];
}

/** The block's ports, by element: `input * vcs + vc`. Those that it lacks are absent. */
class AllocatorPins {
  readonly req: Pin;
  readonly grant: Pin;
  readonly dest: Pin | undefined;
  readonly destVc: Pin | undefined;
  readonly last: Pin | undefined;
  readonly backlog: Pin | undefined;
  readonly select: Pin | undefined;
  readonly #ports: number;
  readonly #vcs: number;

  constructor({ allocator, hasLast, hasDestVc, backlogBits }: AllocatorDesign, pins: Pins) {
    const pinIf = (isPresent: boolean, name: string): Pin | undefined =>
      isPresent ? pins.pin(name) : undefined;
    this.#ports = allocator.ports;
    this.#vcs = allocator.vcs;
    this.req = pins.pin('req');
    this.grant = pins.pin('grant');
    this.dest = pinIf(!allocator.isMatrix, 'dest');
    this.select = pinIf(!allocator.isMatrix, 'select');
    this.destVc = pinIf(hasDestVc, 'dest_vc');
    this.last = pinIf(hasLast, 'last');
    this.backlog = pinIf(backlogBits > 0, 'backlog');
  }

  output(element: number): number {
    return this.#number(this.dest, element, this.#ports);
  }

  outputVc(element: number): number {
    return this.#number(this.destVc, element, this.#vcs);
  }

  asks(element: number): boolean {
    const exists = this.output(element) < this.#ports && this.outputVc(element) < this.#vcs;
    return exists && this.req.bit(element);
  }

  /** Without the port, it is the number of the element's own VC. */
  #number(pin: Pin | undefined, element: number, count: number): number {
    const width = indexWidth(count);
    return pin ? pin.field(element * width, width) : element % this.#vcs;
  }
}

class AllocatorDriver implements Driver {
  readonly #design: AllocatorDesign;
  readonly #pins: AllocatorPins;
  readonly #random: Setting['random'];
  readonly #phaseAt: (cycle: number) => Phase;
  readonly #model: AllocatorBank;
  readonly #requests: SwitchRequests;

  constructor(design: AllocatorDesign, { pins, random, schedule }: Setting) {
    const { ports, vcs, isMatrix } = design.allocator;
    this.#design = design;
    this.#pins = new AllocatorPins(design, pins);
    this.#random = random;
    this.#phaseAt = schedule.phases(phasesFor(vcs));
    this.#model = allocatorBank(design.allocator, 1);
    this.#requests = isMatrix ? matrixRequests(ports) : new SwitchRequests(ports, vcs);
  }

  step(cycle: number): void {
    const { ports, vcs } = this.#design.allocator;
    const { grant, select, last } = this.#pins;
    const requests = this.#requests;
    const phase = this.#phaseAt(cycle);
    for (let input = 0; input < ports; input++) {
      requests.vcs[input] = 0;
      for (let vc = 0; vc < vcs; vc++) {
        const element = input * vcs + vc;
        this.#stir(element, phase);
        if (this.#pins.asks(element)) requests.vcs[input] |= 1 << vc;
        requests.outputs[element] = this.#pins.output(element);
        requests.outputVcs[element] = this.#pins.outputVc(element);
      }
      if (last) requests.lasts[input] = last.field(input * vcs, vcs);
    }
    requests.findInputs();

    const granted = this.#model.allocate(0, requests, cycle);
    grant.clear();
    select?.clear();
    for (let input = 0; input < ports; input++) {
      if (!hasBit(granted, input)) continue;
      const element = input * vcs + this.#model.grantedVcs[input];
      grant.setBit(element, true);
      select?.setBit(requests.outputs[element] * ports + input, true);
    }
  }

  /** Sets a VC's pins. They still hold the previous cycle's request and grant. */
  #stir(element: number, phase: Phase): void {
    const { req, grant, last, backlog } = this.#pins;
    const { backlogBits } = this.#design;
    const random = this.#random;
    const hasFinished = grant.bit(element) && (last?.bit(element) ?? true);
    if (!this.#pins.asks(element)) this.#renew(element, phase.ask);
    else if (hasFinished) this.#renew(element, 1 - phase.rest);
    else if (random.chance(phase.withdraw)) this.#renew(element, 1 / 3);
    if (grant.bit(element) || !req.bit(element)) last?.setBit(element, random.chance(phase.last));
    if (backlog && random.chance(phase.drift)) {
      const cells = random.below(Math.min(phase.backlogs, 2 ** backlogBits));
      backlog.setField(element * backlogBits, backlogBits, cells);
      this.#requests.backlogs[element] = cells;
    }
  }

  #renew(element: number, chanceToAsk: number): void {
    const { req, dest, destVc } = this.#pins;
    req.setBit(element, this.#random.chance(chanceToAsk));
    for (const pin of [dest, destVc]) {
      const width = (pin?.width ?? 0) / req.width;
      pin?.scramble(this.#random, element * width, width);
    }
  }
}

function legalMatching(design: AllocatorDesign, allPins: Pins): Scoreboard {
  const { vcs } = design.allocator;
  const pins = new AllocatorPins(design, allPins);
  return {
    observe() {
      let inputs = 0;
      let outputs = 0;
      for (let element = 0; element < pins.grant.width; element++) {
        if (!pins.grant.bit(element)) continue;
        const port = `grant[${element}]`;
        const input = Math.floor(element / vcs);
        const output = pins.output(element);
        if (!pins.asks(element)) throw new Violation(port, 'no grant without a request', 'one');
        if (hasBit(inputs, input)) throw new Violation(port, 'one grant for an input', 'two');
        if (hasBit(outputs, output)) throw new Violation(port, 'one grant for an output', 'two');
        inputs |= 1 << input;
        outputs |= 1 << output;
      }
    },
  };
}

export const allocatorBench: Bench<AllocatorDesign> = {
  driver: (design, setting) => new AllocatorDriver(design, setting),
  scoreboard: legalMatching,
};
