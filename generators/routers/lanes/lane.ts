// A FIFO with a route unit of its own, and the output VC that its packet has won.
import { hasBit, indices } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  constant,
  HIGH,
  LOW,
  named,
  not,
  or,
  type Register,
  register,
  type Signal,
  struct,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import type { Offer } from '../../routing/compile.ts';
import { type Fields, Sensors } from '../../routing/features.ts';
import { offersAt } from '../../routing/route-unit.ts';
import { impliedFields } from '../header.ts';
import type { Site } from '../site.ts';
import { flitBuffer } from '../vc/buffer.ts';

/** One VC of one output. */
export interface Channel {
  readonly output: number;
  readonly vc: number;
}

export interface Feed {
  readonly name: string;
  /** The ports that can fill it, each with a signal that is high while its packet came from there. */
  readonly inputs: ReadonlyMap<number, Signal>;
  readonly vc: number;
  readonly push: Signal;
  readonly flit: Signal;
}

function channelsOf({ ports, routing }: RouterSpec, { inputs, vc: inVc }: Feed): Channel[] {
  return ports.flatMap(({ outputVcs }, output) =>
    indices(outputVcs)
      .filter((vc) => [...inputs.keys()].some((at) => hasBit(routing.turns(at, inVc, output), vc)))
      .map((vc) => ({ output, vc })),
  );
}

/** Signals that are "by channel" have a bit for each of the lane's `channels`. */
export class Lane {
  readonly name: string;
  readonly inputs: readonly number[];
  /** The output VCs that its packets can ever take. */
  readonly channels: readonly Channel[];
  readonly valid: Signal;
  readonly last: Signal;
  readonly route: readonly Offer[];
  /** To be driven: the front is sent. */
  readonly pop: Wire;
  /** To be driven: by channel, the VC that the head wins. */
  readonly won: Wire;
  /** To be driven: the lane holds the VC that it won, from the next cycle on. */
  readonly comesToHold: Wire;
  /** By channel: the VC that it last won. */
  readonly target: Register;
  readonly holds: Register;
  /** The front as it would leave. */
  readonly flit: Signal;
  readonly #router: RouterSpec;
  readonly #isUsed: boolean;

  constructor({ router, pins, control }: Site, feed: Feed) {
    const { name } = feed;
    const channels = channelsOf(router, feed);
    this.#router = router;
    this.#isUsed = channels.length > 0;
    this.name = name;
    this.inputs = [...feed.inputs.keys()];
    // No signal has zero bits, so a lane that routing never uses keeps a channel that it never wants.
    this.channels = this.#isUsed ? channels : [{ output: 0, vc: 0 }];
    this.pop = wire(`${name}_pop`, 1);

    const implied = this.inputs.length === 1 ? impliedFields(router, this.inputs[0], pins) : {};
    const layout = struct(router.flit.fields);
    const stored = struct(router.flit.fields.filter((field) => !(field.name in implied)));
    const shape = { depth: router.depth, inRam: router.memory === 'lutram' && router.depth > 1 };
    const entry = stored.pack(layout.unpack(feed.flit));
    const buffer = flitBuffer(`${name}_buffer`, shape, { push: feed.push, entry, pop: this.pop });
    const fields: Fields = { ...stored.unpack(buffer.front), ...implied };
    this.valid = buffer.isFilled;
    this.last = fields.last;

    const sensors = new Sensors({
      prefix: `${name}_`,
      position: router.position.map((digit, place) => ({ digit, value: pins.position[place] })),
      fields,
      config: control.config,
      inPort: router.ports.map((_, port) => feed.inputs.get(port) ?? LOW),
      inVc: indices(router.vcs).map((vc) => constant(Number(vc === feed.vc), 1)),
    });
    this.route = offersAt(router, this.inputs, sensors);

    this.won = wire(`${name}_won`, this.channels.length);
    this.target = register(`${name}_target`, this.channels.length, { reset: 0, note: 'one-hot' });
    this.target.next(this.won, anyBit(this.won));
    this.comesToHold = wire(`${name}_comes_to_hold`, 1);
    this.holds = register(`${name}_holds`, 1, { reset: 0, note: 'an output VC' });
    this.holds.next(or(this.comesToHold, and(this.holds, not(and(this.pop, this.last)))));
    this.flit = named(`${name}_leaving`, layout.pack({ ...fields, ...this.#nextState() }));
  }

  /** By channel: the VCs of the front's hops. */
  offered(): Signal {
    const isOffered = ({ output, vc }: Channel): Signal =>
      this.#isUsed ? and(this.route[output].wanted, this.route[output].vcs[vc].allowed) : LOW;
    return concat(this.channels.map(isOffered));
  }

  /** From a mask of VCs for each output to a signal by channel. */
  narrow(masks: readonly Signal[]): Signal {
    return concat(this.channels.map(({ output, vc }) => bit(masks[output], vc)));
  }

  /** From a signal by channel to a mask of VCs for each output. */
  widen(byChannel: Signal): Signal[] {
    const bitFor = (output: number, vc: number): Signal => {
      const place = this.placeOf({ output, vc });
      return place < 0 ? LOW : bit(byChannel, place);
    };
    return this.#router.ports.map(({ outputVcs }, output) =>
      concat(indices(outputVcs).map((vc) => bitFor(output, vc))),
    );
  }

  /** Its bit in a signal by channel, or -1. */
  placeOf({ output, vc }: Channel): number {
    return this.channels.findIndex((one) => one.output === output && one.vc === vc);
  }

  /** Whether its target is among these VCs. */
  aimsAt(masks: readonly Signal[]): Signal {
    return anyBit(and(this.target, this.narrow(masks)));
  }

  /** Every flit carries its packet's header, so its own route gives its state. */
  #nextState(): Fields {
    const states = this.channels.flatMap(({ output, vc }, place) => {
      const { state } = this.route[output].vcs[vc];
      return state ? [when(bit(this.target, place), state)] : [];
    });
    return states.length > 0 ? { state: or(...states) } : {};
  }
}

/** The lanes of one input port, by VC. */
export function lanesOfPort(site: Site, input: number): Lane[] {
  const { valid, flit } = site.pins.ports[input];
  const inputs = new Map([[input, HIGH]]);
  return indices(site.router.vcs).map((vc) => {
    const name = `${site.router.ports[input].name}_vc${vc}`;
    return new Lane(site, { name, inputs, vc, push: bit(valid, vc), flit });
  });
}
