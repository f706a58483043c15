// What the two routers of docs/bundles.md share: "Bundles" and "One cycle".
import { bundledFields, bundleWire } from '../../../design/bypass/bundles.ts';
import { destinationField } from '../../../design/flit.ts';
import { lowestBit, product } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import { type Flit, type FlitPool, lastBit } from '../../parts/flits.ts';
import { type Channel, portOf, vcOf, Wires } from '../../parts/wires.ts';
import { type BankPlan, wireIndex } from '../bank.ts';
import { BufferedRouters } from '../buffered.ts';

interface BundlePin {
  readonly wire: number;
  valueFor(flit: Flit, vc: number): number;
}

function bundlePins(spec: RouterSpec, pool: FlitPool): BundlePin[] {
  const values: Record<string, BundlePin['valueFor']> = {
    valid: (_flit, vc) => 1 << vc,
    state: (flit) => pool.state(flit),
    last: lastBit,
  };
  spec.address.forEach((digit, place) => {
    const weight = product(spec.address.slice(0, place).map(({ radix }) => radix));
    values[destinationField(digit)] = (flit) =>
      Math.floor(pool.destination(flit) / weight) % digit.radix;
  });
  return ['valid', ...bundledFields(spec.flit).map(({ name }) => name)].map((name) => ({
    wire: wireIndex(spec, bundleWire(name)),
    valueFor: values[name],
  }));
}

export abstract class BundledRouters extends BufferedRouters {
  protected readonly counts = { bypass: 0, bundleClash: 0 };
  /** The flits that will be on the output pins two cycles from now. */
  protected readonly crossing: Wires;
  /** By port: a mask of the VC whose front is fresh, if any. */
  protected readonly fresh: Int32Array;
  protected cycle = 0;
  readonly #bypasses: boolean;
  /** The flits that were on the endpoint ports' pins in the previous cycle. */
  readonly #registered: Wires;
  /** A bundle only repeats the next flit, so it is listed for a lone router's pins and not on links. */
  readonly #bundlePins: readonly BundlePin[];

  constructor(plan: BankPlan, bypasses: boolean) {
    super(plan);
    const { spec, positions, pool } = plan;
    const ports = positions.length * spec.ports.length;
    this.crossing = new Wires(ports, 0);
    this.fresh = new Int32Array(ports);
    this.#bypasses = bypasses;
    this.#registered = new Wires(ports, 0);
    this.#bundlePins = positions.length === 1 ? bundlePins(spec, pool) : [];
  }

  /** A flit has arrived at this VC, and been pushed. */
  protected abstract arrived(channel: Channel): void;

  /** Takes a VC's front, and adds it to `flits`. */
  protected abstract commit(
    router: number,
    input: number,
    vc: number,
    flits: Wires,
    outputs: Wires,
  ): void;

  /** Moves last cycle's crossing flits to the pins, and lets this cycle's arrive. */
  protected beginCycle({ flitCount, flitChannels, flits }: Wires, outputs: Wires): void {
    outputs.addFlitsOf(this.crossing);
    this.crossing.clear();
    const registered = this.#registered;
    for (let i = 0; i < registered.flitCount; i++) {
      this.#arrive(registered.flitChannels[i], registered.flits[i]);
    }
    registered.clear();
    for (let i = 0; i < flitCount; i++) {
      if (this.isLink(portOf(flitChannels[i]))) this.#arrive(flitChannels[i], flits[i]);
      else registered.addFlit(flitChannels[i], flits[i]);
    }
  }

  protected endCycle(inputs: Wires, outputs: Wires): void {
    const { flitCount, flitChannels, flits } = this.crossing;
    for (const { wire, valueFor } of this.#bundlePins) {
      for (let i = 0; i < flitCount; i++) {
        const port = portOf(flitChannels[i]);
        const value = valueFor(flits[i], vcOf(flitChannels[i]));
        if (value !== 0 && this.isLink(port)) outputs.addSignal(port, wire, value);
      }
    }
    this.heads.tick(inputs, this.crossing);
    this.cycle++;
  }

  /** Fills `requests` with those of fronts that are not fresh. Gives the inputs whose fresh flit asks. */
  protected requestBuffered(router: number, occupied: number): number {
    const { requests } = this;
    this.request(router, occupied, 0);
    this.heads.watch(router);
    let freshAsks = 0;
    for (let rest = requests.inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const fresh = this.fresh[router * this.portCount + input] & requests.vcs[input];
      if (fresh === 0) continue;
      freshAsks |= 1 << input;
      requests.vcs[input] &= ~fresh;
      if (requests.vcs[input] === 0) requests.inputs &= ~(1 << input);
    }
    return freshAsks;
  }

  protected outputAskedBy(input: number, vc: number): number {
    return this.requests.outputs[input * this.vcCount + vc];
  }

  /** Ends a router's cycle. `candidates` is a mask of inputs, and `clear` one of outputs. */
  protected bypass(router: number, candidates: number, clear: number, outputs: Wires): void {
    const first = router * this.portCount;
    const trying = this.#bypasses ? candidates : 0;
    let asked = 0;
    let clashing = 0;
    for (let rest = trying; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const output = 1 << this.outputAskedBy(input, lowestBit(this.fresh[first + input]));
      clashing |= asked & output;
      asked |= output;
    }
    for (let rest = trying; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const vc = lowestBit(this.fresh[first + input]);
      const output = 1 << this.outputAskedBy(input, vc);
      if ((clashing & output) !== 0) this.counts.bundleClash++;
      if ((clear & ~clashing & output) === 0) continue;
      this.counts.bypass++;
      this.commit(router, input, vc, this.crossing, outputs);
    }
    for (let port = first; port < first + this.portCount; port++) this.fresh[port] = 0;
  }

  /** A flit that is not fresh waits behind a front, so pushing it early changes nothing. */
  #arrive(channel: Channel, flit: Flit): void {
    if (this.push(channel, flit)) this.fresh[portOf(channel)] = 1 << vcOf(channel);
    this.arrived(channel);
  }
}
