// One router of a 4x4 network, at (1, 1), on the Verilog alone. A script plays its neighbours.
import { routerModule } from '../../../generators/routers/router.ts';
import { portsOf, writeVerilog } from '../../../hdl/index.ts';
import { clockingOf } from '../../../sim-tb/device.ts';
import { network } from '../../support/networks.ts';
import { playDevice } from '../../support/play.ts';

/** The pins of a flit for (x, y) that comes in at a port. */
export const flit = (port, [x, y], { vc = 0, last = 1 } = {}) => ({
  [`${port}_in_valid`]: 1 << vc,
  [`${port}_in_flit`]: { dest_x: x, dest_y: y, last },
});

/**
 * `script` has the inputs of some cycles, and `steady` those of all; the others are zero. Gives each
 * cycle's outputs.
 */
export async function playRouter(flags, script, { steady = {}, cycles = 12 } = {}) {
  const design = network(`--size 4x4 --width 1 ${flags}`);
  const { router } = design;
  const module = routerModule(router);
  const ports = portsOf(module);
  const device = {
    verilog: writeVerilog(module, 'lone', ''),
    top: 'lone',
    ports,
    clocking: clockingOf(design),
    repeated: [],
  };
  const packed = (fields) =>
    router.flit.fields.reduce(
      (bits, { name, offset }) => bits | ((fields[name] ?? 0) << offset),
      0,
    );
  const named = (direction) =>
    ports
      .filter((port) => port.direction === direction && port.name !== 'clk')
      .map(({ name }) => name);
  const seen = [];
  await playDevice(device, cycles, {
    drive(pins, cycle) {
      const inputs = { position_x: 1, position_y: 1, ...steady, ...script[cycle] };
      for (const name of named('input')) pins.pin(name).value = 0;
      for (const [name, value] of Object.entries(inputs)) {
        pins.pin(name).value = typeof value === 'object' ? packed(value) : value;
      }
    },
    watch(pins) {
      seen.push(Object.fromEntries(named('output').map((name) => [name, pins.pin(name).value])));
    },
  });
  return seen;
}

/** The ports by which flits left, in order. */
export function exitsIn(seen) {
  const ports = ['local', 'east', 'west', 'north', 'south'];
  return seen.flatMap((pins) => ports.filter((port) => pins[`${port}_out_valid`] !== 0));
}

/** The cycles in which an output was not zero. */
export const cyclesWith = (seen, pin) => seen.flatMap((pins, cycle) => (pins[pin] ? [cycle] : []));
