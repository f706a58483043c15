// From "A subordinate's adapter" in docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import { managerOf, ownId } from './address-map.ts';
import type { Answer, Bus, Request } from './bus.ts';
import type { Carrier, Networks } from './carrier.ts';
import type { Part } from './part.ts';

export class SubordinateAdapter implements Part {
  readonly #design: AxiDesign;
  readonly #node: number;
  readonly #bus: Bus;
  readonly #networks: Networks;
  #header: Request | undefined;

  constructor(design: AxiDesign, node: number, bus: Bus, networks: Networks) {
    this.#design = design;
    this.#node = node;
    this.#bus = bus;
    this.#networks = networks;
  }

  show(): void {
    const { aw, w, b, ar, r } = this.#bus;
    const { write, read, writeAnswer, readAnswer } = this.#networks;
    const next = write.front(this.#node);
    aw.beat = this.#header;
    w.beat = next && 'data' in next ? next : undefined;
    ar.beat = read.front(this.#node);
    b.ready = writeAnswer.hasRoom(this.#node);
    r.ready = readAnswer.hasRoom(this.#node);
  }

  step(): void {
    const { aw, w, b, ar, r } = this.#bus;
    const { write, read, writeAnswer, readAnswer } = this.#networks;
    const next = write.front(this.#node);
    if (next && 'addr' in next && !this.#header) {
      this.#header = next;
      write.take(this.#node);
    }
    if (aw.taken) this.#header = undefined;
    if (w.taken) write.take(this.#node);
    if (ar.taken) read.take(this.#node);
    if (b.taken) this.#sendBack(writeAnswer, b.taken);
    if (r.taken) this.#sendBack(readAnswer, r.taken);
  }

  #sendBack<Beat extends Answer>(network: Carrier<Beat>, beat: Beat): void {
    const design = this.#design;
    const { node } = design.managers[managerOf(design, beat.id)];
    network.send(this.#node, { ...beat, id: ownId(design, beat.id) }, node);
  }
}
