import { designOf } from '../../../support/cli.ts';
import { play } from '../../../support/play.ts';

/** `count` packets of `length` flits for one output. */
export const packets = (count, length, to) => Array(count).fill({ to, length });

/**
 * Plays each input's packets, back to back as credits allow, into the Verilog of a four-port router.
 * `credits(port, cycle)` says whether that output's receiver may free a slot. Gives the flits that
 * `left`, as `{cycle, from, to}`, and for each input the cycles in which flits `entered` and credits `returned`.
 */
export async function passages(flags, sources, { cycles = 40, credits = () => true } = {}) {
  const design = await designOf(`router --ports 4 --hops 1 --width 2 --pipeline ${flags}`);
  const { ports, flit: layout } = design.router;
  const at = Object.fromEntries(layout.fields.map(({ name, offset }) => [name, offset]));
  const queues = ports.map((_, from) =>
    (sources[from] ?? []).flatMap(({ to, length }) =>
      Array.from(
        { length },
        (_, flit) => from | (to << at.state) | ((flit === length - 1) << at.last),
      ),
    ),
  );
  const [entered, returned] = [ports.map(() => []), ports.map(() => [])];
  const owed = ports.map(() => 0);
  const left = [];
  await play(design, cycles, {
    drive(pins, cycle) {
      ports.forEach(({ name, slots }, port) => {
        const sends =
          queues[port].length > 0 && entered[port].length - returned[port].length < slots;
        pins.pin(`${name}_in_valid`).value = Number(sends);
        pins.pin(`${name}_in_flit`).value = sends ? queues[port].shift() : 0;
        if (sends) entered[port].push(cycle);
        const frees = Number(owed[port] > 0 && credits(port, cycle));
        pins.pin(`${name}_out_credit`).value = frees;
        owed[port] -= frees;
      });
    },
    watch(pins, cycle) {
      ports.forEach(({ name }, port) => {
        if (pins.pin(`${name}_in_credit`).bit(0)) returned[port].push(cycle);
        if (!pins.pin(`${name}_out_valid`).bit(0)) return;
        owed[port]++;
        left.push({ cycle, from: pins.pin(`${name}_out_flit`).field(0, 2), to: port });
      });
    },
  });
  return { left, entered, returned };
}
