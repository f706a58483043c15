// The circuit side of the questions that an algorithm can ask; design/routing/features.ts has the values.
import { destinationField } from '../../design/flit.ts';
import type { Feature, FeatureKind } from '../../design/routing/features.ts';
import type { Digit } from '../../design/topologies/topology.ts';
import {
  add,
  allBits,
  and,
  anyBit,
  bit,
  bits,
  equal,
  LOW,
  lessThan,
  mux,
  named,
  not,
  or,
  resize,
  type Signal,
  shiftDown,
  subtract,
  zeros,
} from '../../hdl/index.ts';
import type { Variable } from './truth-table.ts';

export type Fields = Readonly<Record<string, Signal>>;

/** A head at a router's input, as wires. */
export interface HeadWires {
  /** The start of the names of its logic, with its underscore. */
  readonly prefix: string;
  readonly position: readonly { readonly digit: Digit; readonly value: Signal }[];
  /** The flit's fields. */
  readonly fields: Fields;
  readonly config: Fields;
  /** One signal for each port and for each VC, of which one is high. */
  readonly inPort: readonly Signal[];
  readonly inVc: readonly Signal[];
}

interface Coordinates {
  readonly name: string;
  readonly here: Signal;
  readonly there: Signal;
  readonly radix: number;
}

/** Testing the middle value of a sign is testing for equality, which needs no carry chain. */
const EQUALITY = [0b010, 0b101];

function threeWay(negative: Signal, zero: Signal, positive: Signal): Variable {
  return { size: 3, is: (value) => [negative, zero, positive][value], cheap: EQUALITY };
}

function flag(signal: Signal): Variable {
  return { size: 2, is: (value) => (value === 1 ? signal : not(signal)) };
}

function oneHot(signals: readonly Signal[]): Variable {
  return { size: signals.length, is: (value) => signals[value] };
}

function sign({ name, here, there }: Coordinates): Variable {
  return threeWay(
    named(`${name}_lower`, lessThan(there, here)),
    named(`${name}_equal`, equal(here, there)),
    named(`${name}_higher`, lessThan(here, there)),
  );
}

function far({ name, here, there }: Coordinates): Variable {
  if (here.width === 1) return flag(LOW);
  const width = here.width + 1;
  const offset = named(`${name}_offset`, subtract(resize(there, width), resize(here, width)));
  return flag(named(`${name}_far`, and(anyBit(shiftDown(offset)), not(allBits(offset)))));
}

/** Hops to the destination, going upwards round the ring. */
function upwards({ name, here, there, radix }: Coordinates): Signal {
  const difference = subtract(there, here);
  if (radix === 2 ** here.width) return named(`${name}_upwards`, difference);
  return named(`${name}_upwards`, mux(lessThan(there, here), add(difference, radix), difference));
}

function shorterWay(axis: Coordinates): Variable {
  const { name, here, there, radix } = axis;
  const arrived = named(`${name}_arrived`, equal(here, there));
  const near = named(`${name}_within_half`, lessThan(upwards(axis), Math.floor(radix / 2) + 1));
  return threeWay(not(near), arrived, and(near, not(arrived)));
}

function halfWay(axis: Coordinates): Variable {
  const { name, radix } = axis;
  return flag(radix % 2 === 1 ? LOW : named(`${name}_half_way`, equal(upwards(axis), radix / 2)));
}

function edge({ name, here, radix }: Coordinates): Variable {
  const first = named(`${name}_first`, equal(here, 0));
  const last = named(`${name}_last`, equal(here, radix - 1));
  return { ...threeWay(first, not(or(first, last)), last), cheap: [] };
}

/** A small answer is one variable. A number is a variable for each of its bits. */
type Circuit = (head: HeadWires, subject: string) => Variable | Signal;

function onAxis(build: (axis: Coordinates) => Variable | Signal): Circuit {
  return ({ prefix, position, fields }, subject) => {
    const own = position.find(({ digit }) => digit.name === subject);
    // A digit that one side lacks has no wires there, and counts as 0.
    const here = own?.value ?? LOW;
    const there = fields[destinationField({ name: subject })] ?? zeros(here.width);
    return build({
      name: prefix + subject,
      here,
      there,
      radix: own?.digit.radix ?? 1,
    });
  };
}

const CIRCUITS: Record<FeatureKind, Circuit> = {
  sign: onAxis(sign),
  far: onAxis(far),
  shorterWay: onAxis(shorterWay),
  halfWay: onAxis(halfWay),
  edge: onAxis(edge),
  hereIsOdd: onAxis(({ here }) => flag(bit(here, 0))),
  thereIsOdd: onAxis(({ there }) => flag(bit(there, 0))),
  here: onAxis(({ here }) => here),
  there: onAxis(({ there }) => there),
  inPort: ({ inPort }) => oneHot(inPort),
  inVc: ({ inVc }) => oneHot(inVc),
  state: ({ fields }) => fields.state ?? LOW,
  config: ({ config }, name) => config[name],
};

/** A feature as the variables of a truth table. */
export interface Sensor {
  readonly variables: readonly Variable[];
  /** For each of them, its value under this answer. */
  valuesFor(answer: number): number[];
}

export function numberSensor(number: Signal): Sensor {
  const variables = bits(number).map(flag);
  return { variables, valuesFor: (answer) => variables.map((_, place) => (answer >>> place) & 1) };
}

/** The features of one head. Each is built once, however many read it. */
export class Sensors {
  readonly head: HeadWires;
  readonly #built = new Map<string, Sensor>();

  constructor(head: HeadWires) {
    this.head = head;
  }

  of({ kind, subject }: Pick<Feature, 'kind' | 'subject'>): Sensor {
    const key = `${kind} ${subject}`;
    const known = this.#built.get(key);
    if (known) return known;
    const built = CIRCUITS[kind](this.head, subject);
    const sensor: Sensor =
      'is' in built ? { variables: [built], valuesFor: (answer) => [answer] } : numberSensor(built);
    this.#built.set(key, sensor);
    return sensor;
  }
}
