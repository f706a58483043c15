import { bit, bits, type Wire, wire } from '../../hdl/index.ts';
import { type Tally, tally } from '../parts/tally.ts';
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import type { Activity, Listener } from './listener.ts';

/** How full each input VC is. Only the counts that something reads reach the Verilog. */
export class Occupancies implements Listener {
  /** By input and VC. */
  readonly counts: readonly (readonly Tally[])[];
  readonly #freed: readonly Wire[];

  constructor({ router, pins }: Site) {
    this.#freed = router.ports.map(({ name }) => wire(`${name}_freed`, router.vcs));
    this.counts = router.ports.map(({ name, slots }, input) =>
      bits(pins.ports[input].valid).map((arrives, vc) =>
        tally(`${name}_vc${vc}_occupancy`, {
          capacity: slots,
          start: 'empty',
          up: arrives,
          down: bit(this.#freed[input], vc),
          note: 'flits in the buffer',
        }),
      ),
    );
  }

  speak({ inputs }: Activity): () => Fields {
    for (const [input, freed] of this.#freed.entries()) freed.drive(inputs[input].popped);
    return () => ({});
  }
}
