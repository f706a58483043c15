// `--loadable`: configuration registers that the network's pins write.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indexWidth, indices, sum } from '../../design/numbers.ts';
import { isSet, noBits } from '../parts/bits.ts';
import { type AddedPins, type Controller, configAfterReset } from './control.ts';

export class LoadedConfig implements Controller {
  readonly pins: AddedPins;
  readonly events = { configLoad: 0 };
  readonly #widths: readonly number[];
  readonly #values: number[][];

  constructor(design: NetworkDesign) {
    this.#widths = design.router.routing.config.map(({ width }) => width);
    this.#values = configAfterReset(design);
    const inputs = {
      config_valid: noBits(1),
      config_router: noBits(indexWidth(design.topology.routers)),
      config_data: noBits(sum(this.#widths)),
    };
    this.pins = { inputs, outputs: {} };
  }

  config(router: number): readonly number[] {
    return this.#values[router];
  }

  tick(): void {
    const { config_valid: valid, config_router: target, config_data: data } = this.pins.inputs;
    const [router] = target;
    if (!isSet(valid, 0) || router >= this.#values.length) return;
    let offset = 0;
    this.#values[router] = this.#widths.map((width) => {
      const ones = indices(width).filter((place) => isSet(data, offset + place));
      offset += width;
      return ones.reduce((value, place) => value + 2 ** place, 0);
    });
    this.events.configLoad++;
  }
}
