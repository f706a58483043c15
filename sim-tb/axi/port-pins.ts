// Between a port's pins and the beats that they hold.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort } from '../../design/axi/ports.ts';
import { CHANNELS, type Channel, fieldsOf, isRequest } from '../../design/axi/signals.ts';
import { Bus, liteRequest, type Wires } from '../../model/axi/bus.ts';
import type { Random } from '../../model/random.ts';
import type { Pin, Pins } from '../pins.ts';

type Value = bigint | number | boolean;

const WIDE_FIELDS = ['addr', 'data', 'strb'];

function readField(name: string, pin: Pin): Value {
  if (name === 'last') return pin.bit(0);
  if (!WIDE_FIELDS.includes(name)) return pin.value >>> 0;
  return pin.words.reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n);
}

function writeField({ words }: Pin, value: Value): void {
  let rest = BigInt(value);
  for (let word = 0; word < words.length; word++, rest >>= 32n) {
    words[word] = Number(BigInt.asIntN(32, rest));
  }
}

class ChannelPins {
  readonly #valid: Pin;
  readonly #ready: Pin;
  readonly #fields: readonly (readonly [string, Pin])[];
  /** Stands for the signals that a Lite port lacks. */
  readonly #implied: object;

  constructor(design: AxiDesign, port: AxiPort, channel: Channel, pins: Pins) {
    const pinOf = (signal: string): Pin => pins.pin(`${port.prefix}_${channel}${signal}`);
    const request = liteRequest(0n, 0, port.dataWidth / 8);
    this.#valid = pinOf('valid');
    this.#ready = pinOf('ready');
    this.#fields = fieldsOf(design, port, channel).map(({ name }) => [name, pinOf(name)]);
    this.#implied = {
      aw: request,
      w: { last: true },
      b: { id: 0 },
      ar: request,
      r: { id: 0, last: true },
    }[channel];
  }

  read(wires: Wires<object>): void {
    wires.ready = this.#ready.bit(0);
    wires.beat = this.#valid.bit(0) ? this.#beat() : undefined;
  }

  /** Without a beat, the fields hold the noise, or else zeros. */
  write({ beat, ready }: Wires<object>, noise: Random | undefined): void {
    this.#ready.setBit(0, ready);
    this.#valid.setBit(0, beat !== undefined);
    for (const [name, pin] of this.#fields) {
      if (beat) writeField(pin, (beat as Record<string, Value>)[name]);
      else if (noise) pin.scramble(noise);
      else pin.clear();
    }
  }

  #beat(): object {
    const beat: Record<string, Value> = { ...this.#implied };
    for (const [name, pin] of this.#fields) beat[name] = readField(name, pin);
    return beat;
  }
}

export class PortPins {
  readonly #channels: readonly (readonly [Channel, ChannelPins])[];
  readonly #isManager: boolean;
  readonly #sample = new Bus();

  constructor(design: AxiDesign, port: AxiPort, pins: Pins) {
    this.#channels = CHANNELS.map((name) => [name, new ChannelPins(design, port, name, pins)]);
    this.#isManager = design.managers.includes(port);
  }

  read(): Bus {
    for (const [name, channel] of this.#channels) channel.read(this.#sample[name]);
    return this.#sample;
  }

  /** `noise` is for the payloads that go into the interconnect, while they are not valid. */
  write(bus: Bus, noise?: Random): void {
    for (const [name, channel] of this.#channels) {
      channel.write(bus[name], isRequest(name) === this.#isManager ? noise : undefined);
    }
  }
}
