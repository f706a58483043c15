// A router's table of estimates: its registers, and the read ports that heads and replies use.

import { DETOUR_FLOOR, ESTIMATE_WIDTH, type Learning } from '../../design/congestion/learning.ts';
import { REPLY_WIRES, replyWire } from '../../design/congestion/settings.ts';
import { destinationField } from '../../design/flit.ts';
import { log2Ceiling } from '../../design/numbers.ts';
import { linkPorts, type RouterSpec } from '../../design/router.ts';
import type { Digit } from '../../design/topologies/topology.ts';
import {
  and,
  concat,
  constant,
  defineModule,
  equal,
  HIGH,
  type Io,
  instance,
  lessThan,
  type Module,
  mux,
  named,
  type Register,
  register,
  type Signal,
  selectOneHot,
  slice,
  split,
} from '../../hdl/index.ts';
import { sumOf } from '../parts/tally.ts';
import { positionPin } from '../routers/pins.ts';
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import { heard } from './listener.ts';
import { type Column, columnsOf, rowsOf } from './table-shape.ts';

function digits(io: Io, { position }: RouterSpec, pinOf: (digit: Digit) => string): Signal[] {
  return position.map((digit) => io.input(pinOf(digit), log2Ceiling(digit.radix)));
}

/** The registers of one port's columns, by row, and the one adder that moves them. */
function portEntries(
  io: Io,
  router: RouterSpec,
  learning: Learning,
  columns: readonly Column[],
  here: readonly Signal[],
): Register[][] {
  const [{ port, direction }] = columns;
  const prefix = `${router.ports[port].name}_`;
  const valid = io.input(prefix + REPLY_WIRES.valid, 1);
  const there = digits(io, router, (digit) => prefix + replyWire(digit));
  const vc = columns.length > 1 ? io.input(prefix + REPLY_WIRES.vc, 1) : undefined;
  const estimate = io.input(prefix + REPLY_WIRES.estimate, ESTIMATE_WIDTH);

  const cells = rowsOf(router, learning, { prefix, here, there }).map((row) =>
    columns.map(({ name, lane = 0 }) => {
      const isDetour = row.detours.includes(direction);
      const reset = isDetour ? DETOUR_FLOOR : 0;
      const entry = register(`${row.name}_${name}`, ESTIMATE_WIDTH, { reset });
      return { entry, isDetour, isMeant: and(row.matches, vc ? equal(vc, lane) : HIGH) };
    }),
  );
  const old = selectOneHot(
    cells.flat().map(({ isMeant }) => isMeant),
    cells.flat().map(({ entry }) => entry),
  );
  const sum = named(
    `${prefix}sum`,
    sumOf([named(`${prefix}old`, old), estimate], ESTIMATE_WIDTH + 1),
  );
  const mean = named(`${prefix}mean`, slice(sum, 1, ESTIMATE_WIDTH));
  const floor = constant(DETOUR_FLOOR, ESTIMATE_WIDTH);
  const floored = named(`${prefix}floored`, mux(lessThan(mean, floor), floor, mean));
  for (const { entry, isDetour, isMeant } of cells.flat()) {
    entry.next(isDetour ? floored : mean, and(valid, isMeant));
  }
  return cells.map((row) => row.map(({ entry }) => entry));
}

const ABOUT_TABLE = `The learnt delay from here to each row's destinations, by each way out. A reply \
from the next router moves one entry half way to its estimate.`;

function tableModule(router: RouterSpec, learning: Learning): Module {
  return defineModule('estimate_table', ABOUT_TABLE, (io) => {
    const here = digits(io, router, positionPin);
    const columns = columnsOf(router, learning);
    const byPort = linkPorts(router).map((port) => {
      const own = columns.filter((column) => column.port === port);
      return portEntries(io, router, learning, own, here);
    });
    const entries = byPort[0].flatMap((_, row) => byPort.flatMap((rows) => rows[row]));
    const names = columns.map(({ name }) => name).join(', ');
    io.output('entries', concat(entries), `row by row: ${names}`);
  });
}

function lookupModule(router: RouterSpec, learning: Learning): Module {
  return defineModule('estimate_lookup', "One destination's row of the estimates.", (io) => {
    const here = digits(io, router, positionPin);
    const there = digits(io, router, destinationField);
    const rows = rowsOf(router, learning, { prefix: '', here, there });
    const rowWidth = columnsOf(router, learning).length * ESTIMATE_WIDTH;
    const entries = split(io.input('entries', rows.length * rowWidth), rowWidth);
    const selects = rows.map(({ matches }) => matches);
    io.output('row', selectOneHot(selects, entries));
  });
}

/** For each column, the entry for the destination in these fields. */
export type Lookup = (name: string, header: Fields) => Signal[];

export function placeTable(site: Site, learning: Learning): Lookup {
  const { router, pins } = site;
  const position = router.position.map((digit, place) => [
    positionPin(digit),
    pins.position[place],
  ]);
  const module = tableModule(router, learning);
  const replies = linkPorts(router).flatMap((port) => {
    const { name, protocol } = router.ports[port];
    return protocol.wires
      .filter((wire) => module.inputs.has(`${name}_${wire.name}`))
      .map((wire) => [`${name}_${wire.name}`, heard(site, port, wire.name)]);
  });
  const table = instance('estimates', module, Object.fromEntries([...position, ...replies]));

  const lookup = lookupModule(router, learning);
  return (name, header) => {
    const there = router.address.map(destinationField).map((field) => [field, header[field]]);
    const connections = [...position, ...there, ['entries', table.output('entries')]];
    const port = instance(`${name}_lookup`, lookup, Object.fromEntries(connections));
    return split(port.output('row'), ESTIMATE_WIDTH);
  };
}
