import { designOf } from '../../../support/cli.ts';
import { play } from '../../../support/play.ts';

/** A packet whose flits are on the pins in consecutive cycles. They are named `name0`, `name1`... */
export const packet = (name, length, { at, ...path }) =>
  Array.from({ length }, (_, flit) => ({
    ...path,
    name: `${name}${flit}`,
    at: at + flit,
    last: flit === length - 1,
  }));

/**
 * Plays flits of `{name, at, from, to, vc, last}` into the Verilog of a six-port router that
 * follows carried routes. Receivers take all at once, unless `answer(port, cycle)` gives other values
 * for their pins. Gives the cycle in which each flit `left`, its output `vcs`, and what was `seen` on `pins`.
 */
export async function traverse(
  flags,
  flits,
  { cycles = 24, answer = () => ({}), pins: watched = [] } = {},
) {
  const design = await designOf(`router --ports 6 --hops 1 --width 6 --pipeline ${flags}`);
  const { ports, flit: layout } = design.router;
  const offset = Object.fromEntries(layout.fields.map((field) => [field.name, field.offset]));
  const flitAt = (port, cycle) => flits.find(({ from, at }) => from === port && at === cycle);
  const validOf = (flit) => (flit ? 1 << (flit.vc ?? 0) : 0);
  const lastOf = (flit) => Number(flit?.last ?? Boolean(flit));
  const taken = ports.map(() => ({ credit: 0, freed: 0 }));
  const [left, vcs] = [{}, {}];
  const seen = Object.fromEntries(watched.map((pin) => [pin, []]));
  await play(design, cycles, {
    drive(pins, cycle) {
      ports.forEach(({ name }, port) => {
        const [now, next] = [flitAt(port, cycle), flitAt(port, cycle + 1)];
        const header = now ? (now.to << offset.state) | (lastOf(now) << offset.last) : 0;
        const incoming = {
          valid: validOf(now),
          flit: now ? flits.indexOf(now) | header : 0,
          bundle_valid: validOf(next),
          bundle_state: next?.to ?? 0,
          bundle_last: lastOf(next),
        };
        const outgoing = { on: -1, ...taken[port], ...answer(port, cycle) };
        const { flowControl, wires } = ports[port].protocol;
        const present = [
          'valid',
          'flit',
          flowControl === 'credit' ? 'credit' : 'on',
          ...wires.map((wire) => wire.name),
        ];
        for (const [side, values] of Object.entries({ in: incoming, out: outgoing })) {
          for (const pin of present.filter((one) => one in values)) {
            pins.pin(`${name}_${side}_${pin}`).value = values[pin];
          }
        }
      });
    },
    watch(pins, cycle) {
      for (const pin of watched) seen[pin].push(pins.pin(pin).value);
      ports.forEach(({ name }, port) => {
        const valid = pins.pin(`${name}_out_valid`).value;
        const flit = pins.pin(`${name}_out_flit`);
        taken[port] = { credit: valid, freed: flit.bit(offset.last) ? valid : 0 };
        if (valid === 0) return;
        left[flits[flit.field(0, 6)].name] = cycle;
        vcs[flits[flit.field(0, 6)].name] = Math.log2(valid);
      });
    },
  });
  return { left, vcs, seen };
}
