// Configuration that comes to each router on pins: from constants, or from registers that can be loaded.
import { indexWidth } from '../../../design/numbers.ts';
import type { Routing } from '../../../design/routing/routing.ts';
import { and, constant, equal, register, struct } from '../../../hdl/index.ts';
import { configPin, declareConfig } from '../../routers/pins.ts';
import type { Fields } from '../features.ts';
import type { ControlCircuit } from './control.ts';

export function constantPins({ config }: Routing, router: number): Fields {
  return Object.fromEntries(
    config.map((field) => [configPin(field), constant(field.valueAt(router), field.width)]),
  );
}

const inRouter: ControlCircuit['inRouter'] = (io, { routing }) => ({
  config: declareConfig(io, routing),
});

export const constants: ControlCircuit = {
  inRouter,
  inNetwork: (_io, { router: { routing } }) => ({
    sideband: [],
    pinsOf: (router) => constantPins(routing, router),
  }),
};

export const registers: ControlCircuit = {
  inRouter,
  inNetwork(io, { topology, router: { routing } }) {
    const layout = struct(routing.config.map((field) => ({ ...field, name: configPin(field) })));
    const fields = routing.config.map(({ name }) => name).join(', ');
    const valid = io.input('config_valid', 1, "load one router's routing bits");
    const target = io.input('config_router', indexWidth(topology.routers));
    const data = io.input('config_data', layout.width, `from bit 0: ${fields}`);
    const pinsOf = (router: number): Fields => {
      const reset = routing.config.reduceRight(
        (high, field) => (high << BigInt(field.width)) | BigInt(field.valueAt(router)),
        0n,
      );
      const stored = register(`r${router}_config`, layout.width, { reset });
      stored.next(data, and(valid, equal(target, router)));
      return layout.unpack(stored);
    };
    return { sideband: [], pinsOf };
  },
};
