// Arbiters that keep the order of every pair of inputs. Only the lower triangle is stored:
// bit j of row i says that input j, which is below i, goes ahead of it.
import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  defineModule,
  HIGH,
  instance,
  LOW,
  named,
  not,
  or,
  type Register,
  register,
  repeat,
  resize,
  type Signal,
  slice,
  when,
} from '../../hdl/index.ts';
import { type ArbiterPins, isServed } from './pins.ts';

/** Rows 1 and up, so a row's width is its input's number. They start in rising order. */
function triangle(inputs: number): Register[] {
  return indices(inputs - 1).map((below) => {
    const input = below + 1;
    const note = `the lower inputs that go ahead of input ${input}`;
    return register(`ahead_of${input}`, input, { reset: (1n << BigInt(input)) - 1n, note });
  });
}

/** The request that no other is ahead of. */
function firstInLine(request: Signal, rows: readonly Signal[]): Signal {
  const lowerIsAhead = (row: Signal): Signal => anyBit(and(row, slice(request, 0, row.width)));
  const overtaken = (row: Signal): Signal =>
    resize(when(bit(request, row.width), not(row)), request.width);
  const behindLower = named('behind_lower', concat([LOW, ...rows.map(lowerIsAhead)]));
  const behindHigher = named('behind_higher', or(...rows.map(overtaken)));
  return named('grant', and(request, not(behindLower), not(behindHigher)));
}

/** Those that move together keep to rising order. */
function moveToBack(rows: readonly Register[], movers: Signal, enable: Signal): void {
  for (const row of rows) {
    const input = row.width;
    const toTheBack = repeat(bit(movers, input), input);
    row.next(or(toTheBack, and(row, not(slice(movers, 0, input)))), enable);
  }
}

/** Least recently served first. */
export function matrix({ request, advance }: ArbiterPins): Signal {
  const rows = triangle(request.width);
  const grant = firstInLine(request, rows);
  moveToBack(rows, grant, advance);
  return grant;
}

/** The first of those `present`, in a line whose back the `joiners` go to at each clock edge. */
export function firstToJoin(name: string, present: Signal, joiners: Signal): Signal {
  const { width } = present;
  if (width === 1) return present;
  const line = defineModule(
    `line${width}`,
    `The order in which ${width} places joined a line.`,
    (io) => {
      const rows = triangle(width);
      io.output('first', firstInLine(io.input('present', width), rows), 'one-hot or zero');
      moveToBack(rows, io.input('joiners', width), HIGH);
    },
  );
  return instance(name, line, { present, joiners }).output('first');
}

/** First come, first served. Arrivals are timed in every cycle, or only when a winner is served. */
export function localFcfs(pins: ArbiterPins, timesEveryCycle: boolean): Signal {
  const { request, advance } = pins;
  const store = timesEveryCycle ? HIGH : named('served', isServed(pins));
  const queued = register('queued', request.width, { reset: 0, note: 'asked, and still waits' });
  const line = triangle(request.width).map((stored) => {
    const input = stored.width;
    const isNew = repeat(not(bit(queued, input)), input);
    const row = named(`now_ahead_of${input}`, or(isNew, and(stored, slice(queued, 0, input))));
    stored.next(row, store);
    return row;
  });
  const grant = firstInLine(request, line);
  queued.next(and(request, not(when(advance, grant))), store);
  return grant;
}
