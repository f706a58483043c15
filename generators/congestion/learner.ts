// Q-learning selections: heads choose by a table, and each head's next router answers with an estimate.
import { ESTIMATE_WIDTH, type Learning, type WaitScale } from '../../design/congestion/learning.ts';
import { REPLY_WIRES, replyWire } from '../../design/congestion/settings.ts';
import { destinationField } from '../../design/flit.ts';
import { indexWidth } from '../../design/numbers.ts';
import { COMPASS } from '../../design/routing/compass.ts';
import {
  add,
  and,
  anyBit,
  bit,
  bits,
  concat,
  constant,
  delayed,
  equal,
  HIGH,
  instance,
  lessThan,
  type Module,
  named,
  not,
  or,
  register,
  type Signal,
  selectOneHot,
  subtract,
  when,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';
import { cappedSum, sumOf } from '../parts/tally.ts';
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import { comparedOnce } from '../routing/selections.ts';
import { leastEstimate } from './haraq.ts';
import type {
  Activity,
  Arriving,
  Asking,
  Choice,
  InputActivity,
  Listener,
  Notes,
} from './listener.ts';
import type { Occupancies } from './occupancy.ts';
import { type Lookup, placeTable } from './table.ts';
import { type Column, columnsOf, liesTowards, placeOf, type Sight } from './table-shape.ts';

/** A router's own part of the delay that it reports for a head. */
interface LocalCost {
  readonly note: Fields;
  of(input: number, activity: InputActivity): Signal;
}

function occupancyCost({ counts }: Occupancies): LocalCost {
  return {
    note: {},
    of(input, { popped }) {
      const occupancies = counts[input].map(({ now }) => now);
      return choose(popped, occupancies);
    },
  };
}

function waitCost({ router }: Site, { limits, clockWidth }: WaitScale): LocalCost {
  const clock = register('cycle_count', clockWidth, { reset: 0 });
  clock.next(add(clock, 1));
  return {
    note: { arrived: clock },
    of(input, { leaving }) {
      const waited = named(`${router.ports[input].name}_waited`, subtract(clock, leaving.arrived));
      const exceeded = limits.map((limit) => not(lessThan(waited, limit + 1)));
      return sumOf(exceeded, indexWidth(limits.length + 1));
    },
  };
}

/** Those of these VCs that are in a lane. */
function inLane(vcs: Signal, lane: number | undefined): Signal {
  if (lane === undefined) return vcs;
  return concat(bits(vcs).map((one, vc) => and(one, constant(Number(vc % 2 === lane), 1))));
}

function isNextDoor({ here, there }: Sight, { direction }: Column): Signal {
  const step = COMPASS[direction].sign > 0 ? add : subtract;
  const next = here.map((digit, place) => (place === placeOf(direction) ? step(digit, 1) : digit));
  return and(...next.map((digit, place) => equal(digit, there[place])));
}

export class Learner implements Listener {
  readonly #site: Site;
  readonly #columns: readonly Column[];
  readonly #lookUp: Lookup;
  readonly #cost: LocalCost;
  /** Present where a port has several columns, and so a score for each port will not do. */
  readonly #chooser: Module | undefined;

  constructor(site: Site, learning: Learning, occupancies: Occupancies) {
    this.#site = site;
    this.#columns = columnsOf(site.router, learning);
    this.#lookUp = placeTable(site, learning);
    this.#cost = learning.wait ? waitCost(site, learning.wait) : occupancyCost(occupancies);
    this.#chooser = learning.lanes > 1 ? leastEstimate(this.#columns) : undefined;
  }

  note({ input, fields }: Arriving): Notes {
    const { address, ports } = this.#site.router;
    const front = address.map(destinationField).map((field) => [field, fields[field]]);
    return {
      front: Object.fromEntries(front),
      leaving: ports[input].role === 'link' ? this.#cost.note : {},
    };
  }

  advise(head: Asking, { free, beats }: Choice): Choice {
    const entries = this.#lookUp(head.name, head.notes);
    if (this.#chooser) return { beats, free: this.#narrow(this.#chooser, head, free, entries) };
    const entryOf = (port: number): Signal =>
      entries[this.#columns.findIndex((column) => column.port === port)];
    const lowerWins = (lower: number, higher: number): Signal =>
      not(lessThan(entryOf(higher), entryOf(lower)));
    return { free, beats: comparedOnce(`${head.name}_`, this.#site.router.ports, lowerWins) };
  }

  speak(activity: Activity): (port: number) => Fields {
    return (port) => this.#reply(activity, port);
  }

  #sight(prefix: string, header: Fields): Sight {
    const { router, pins } = this.#site;
    const there = router.address.map((digit) => header[destinationField(digit)]);
    return { prefix, here: pins.position, there };
  }

  /** Leaves the free VCs of one column, and those of the endpoint port. */
  #narrow(chooser: Module, head: Asking, free: readonly Signal[], entries: Signal[]): Signal[] {
    const columns = this.#columns;
    const sight = this.#sight(`${head.name}_`, head.notes);
    const byColumn = (masks: readonly Signal[]): Signal =>
      concat(columns.map(({ port, lane }) => anyBit(inLane(masks[port], lane))));
    const chosen = instance(`${head.name}_choice`, chooser, {
      estimates: concat(entries),
      detour: concat(columns.map(({ direction }) => not(liesTowards(sight, direction)))),
      wanted: byColumn(head.wants),
      free: byColumn(free),
    }).output('chosen');
    return free.map((vcs, output) => {
      const kept = columns.flatMap(({ port, lane }, column) =>
        port === output ? [when(bit(chosen, column), inLane(vcs, lane))] : [],
      );
      return kept.length > 0 ? or(...kept) : vcs;
    });
  }

  #reply({ inputs, outputs }: Activity, input: number): Fields {
    const { ports, address } = this.#site.router;
    const { name } = ports[input];
    const { heads, popped, leaving, exits } = inputs[input];
    const waiting = concat(heads.map((head) => head.waiting));
    const wasHead = delayed(`${name}_was_head`, waiting, { reset: 0 });
    const answers = named(`${name}_head_leaves`, anyBit(and(popped, wasHead)));

    const sight = this.#sight(`${name}_leaving_`, leaving);
    const goesFar = (column: Column): Signal =>
      and(
        exits[column.port],
        column.lane === undefined ? HIGH : anyBit(inLane(outputs[column.port].valid, column.lane)),
        not(isNextDoor(sight, column)),
      );
    const entries = this.#lookUp(`${name}_leaving`, leaving);
    const onward = named(`${name}_onward_delay`, selectOneHot(this.#columns.map(goesFar), entries));
    const own = named(`${name}_own_delay`, this.#cost.of(input, inputs[input]));
    const destination = address.map((digit, place) => [replyWire(digit), sight.there[place]]);
    const reply: Fields = {
      [REPLY_WIRES.valid]: HIGH,
      ...Object.fromEntries(destination),
      [REPLY_WIRES.vc]: anyBit(inLane(popped, 1)),
      [REPLY_WIRES.estimate]: cappedSum(`${name}_delay`, [own, onward], ESTIMATE_WIDTH),
    };
    const held = Object.entries(reply).map(([wire, value]) => [
      wire,
      delayed(`${name}_${wire}`, when(answers, value), { reset: 0 }),
    ]);
    return Object.fromEntries(held);
  }
}
