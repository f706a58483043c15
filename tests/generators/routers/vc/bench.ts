import { setBits } from '../../../../design/numbers.ts';
import { designOf } from '../../../support/cli.ts';
import { play } from '../../../support/play.ts';

/** Where each port of the middle router of a 3x3 mesh leads. */
const PLACES = { local: [1, 1], east: [2, 1], north: [1, 2] };

/** A packet whose flits arrive in these cycles. */
export function packet(name, from, to, cycles, vc = 0) {
  return cycles.map((cycle) => ({ name, from, to, vc, cycle, last: cycle === cycles.at(-1) }));
}

/**
 * Plays packets into the Verilog of that router, whose receivers free each slot at once. Gives, by
 * packet name, the cycles in which its flits `left`, and by `west` VC those in which credits `returned`.
 */
export async function schedule(flags, packets, cycles = 16) {
  const design = await designOf(`router --size 3x3 --width 2 --depth 8 --pipeline ${flags}`);
  const { ports, flit: layout } = design.router;
  const at = Object.fromEntries(layout.fields.map(({ name, offset }) => [name, offset]));
  const names = packets.map(([{ name }]) => name);
  const encoded = ({ name, to, last }) =>
    names.indexOf(name) |
    (PLACES[to][0] << at.dest_x) |
    (PLACES[to][1] << at.dest_y) |
    (last << at.last);
  const left = Object.fromEntries(names.map((name) => [name, []]));
  const returned = [[], []];
  const owed = {};
  await play(design, cycles, {
    drive(pins, now) {
      pins.pin('position_x').value = 1;
      pins.pin('position_y').value = 1;
      for (const { name } of ports) {
        const flit = packets.flat().find(({ from, cycle }) => from === name && cycle === now);
        pins.pin(`${name}_in_valid`).value = flit ? 1 << flit.vc : 0;
        pins.pin(`${name}_in_flit`).value = flit ? encoded(flit) : 0;
        pins.pin(`${name}_out_credit`).value = owed[name] ?? 0;
      }
    },
    watch(pins, now) {
      for (const { name } of ports) {
        owed[name] = pins.pin(`${name}_out_valid`).value;
        if (owed[name]) left[names[pins.pin(`${name}_out_flit`).field(0, 2)]].push(now);
      }
      for (const vc of setBits(pins.pin('west_in_credit').value)) returned[vc].push(now);
    },
  });
  return { left, returned };
}
