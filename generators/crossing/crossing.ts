// Valid/ready streams between the main clock and another. See docs/clocks.md.
import {
  type Domain,
  defineModule,
  delayed,
  HIGH,
  type Io,
  instance,
  instanceIn,
  MAIN,
  type Module,
  type Signal,
  type Wire,
  wire,
} from '../../hdl/index.ts';
import { readSide, writeSide } from './fifo.ts';
import { receivingGate, sendingGate } from './gates.ts';

/** As an argument, what the sender and the receiver drive; as a result, what each of them sees. */
export interface Stream {
  readonly valid: Signal;
  readonly data: Signal;
  readonly ready: Signal;
}

/** `frames`: the top bit of data ends a frame, and a frame that the domain's reset cuts is ended. */
export type Carried = 'beats' | 'frames';

interface Side {
  readonly domain: Domain;
  readonly up: Signal;
}

function runningFlag(): Module {
  return defineModule(
    'running',
    'Low during reset, from a register that may cross clocks.',
    (io) => {
      io.output('running', delayed('running', HIGH, { reset: 0 }));
    },
  );
}

function synchronizer(): Module {
  return defineModule(
    'synchronizer',
    "Brings one bit over from another clock's register.",
    (io) => {
      io.output('seen', io.synchronized('level', 1));
    },
  );
}

export function fifo(name: string, from: Side, to: Side, { valid, data, ready }: Stream): Stream {
  const [writing, reading] = [writeSide(data.width), readSide(data.width)];
  const fromReader = (port: string): Wire =>
    wire(`${name}_${port}`, writing.inputs.get(port)?.width ?? 0);
  const feedback = { read_gray: fromReader('read_gray'), read_address: fromReader('read_address') };
  const writer = instanceIn(from.domain, `${name}_write`, writing, {
    up: from.up,
    valid,
    data,
    ...feedback,
  });
  const reader = instanceIn(to.domain, `${name}_read`, reading, {
    up: to.up,
    ready,
    write_gray: writer.output('write_gray'),
    read_data: writer.output('read_data'),
  });
  for (const [port, signal] of Object.entries(feedback)) signal.drive(reader.output(port));
  return {
    valid: reader.output('valid'),
    data: reader.output('data'),
    ready: writer.output('ready'),
  };
}

/** A clock domain of the top module, with any number of streams to and from the main one. */
export class Crossing {
  readonly domain: Domain;
  readonly #main: Side;
  readonly #own: Side;

  /**
   * The main reset goes out to the domain and comes back. So the domain has stopped looking before
   * the main side's pointers jump to zero, and the main side starts only after the domain has.
   */
  constructor(io: Io, name: string) {
    const domain = io.domain(name);
    const follower = (side: Domain, suffix: string, level: Signal): Side => {
      const follows = instanceIn(side, `${name}_${suffix}`, synchronizer(), { level });
      return { domain: side, up: follows.output('seen') };
    };
    const running = instance(`${name}_start`, runningFlag(), {}).output('running');
    this.domain = domain;
    this.#own = follower(domain, 'up', running);
    this.#main = follower(MAIN, 'up_echo', this.#own.up);
  }

  /** The sender is in this domain, and the receiver on the main clock. */
  toMain(name: string, stream: Stream, carried: Carried = 'beats'): Stream {
    const room = wire(`${name}_room`, 1);
    const module = sendingGate(stream.data.width, carried === 'frames');
    const gated = this.#gate(name, module, { ...stream, ready: room });
    const crossed = fifo(name, this.#own, this.#main, { ...gated, ready: stream.ready });
    room.drive(crossed.ready);
    return { ...crossed, ready: gated.ready };
  }

  /** The sender is on the main clock, and the receiver in this domain. */
  fromMain(name: string, stream: Stream, carried: Carried = 'beats'): Stream {
    const takes = wire(`${name}_takes`, 1);
    const module = receivingGate(stream.data.width, carried === 'frames');
    const crossed = fifo(name, this.#main, this.#own, { ...stream, ready: takes });
    const gated = this.#gate(name, module, { ...crossed, ready: stream.ready });
    takes.drive(gated.ready);
    return { ...gated, ready: crossed.ready };
  }

  #gate(name: string, module: Module, { valid, data, ready }: Stream): Stream {
    const pins = { up: this.#own.up, in_valid: valid, in_data: data, out_ready: ready };
    const gate = instanceIn(this.domain, `${name}_gate`, module, pins);
    return {
      valid: gate.output('out_valid'),
      data: gate.output('out_data'),
      ready: gate.output('in_ready'),
    };
  }
}
