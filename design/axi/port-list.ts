// The lists of managers and subordinates, as users write them. An entry is a map, or the same on
// one line, which is what a flag takes: `ram:base=0:size=64K`.
import { namesOf } from '../catalog/entry.ts';
import { PROTOCOLS, type Protocol } from '../catalog/protocols.ts';
import { LIMITS } from '../limits.ts';
import { choice, integer, type Option, type OptionType, text } from '../options/types.ts';
import { shown } from '../text.ts';
import { FileValue } from '../yaml-file.ts';
import { type AddressRange, addressText, bytes, sizeText } from './address.ts';
import { LONGEST_BURST } from './signals.ts';

type Bytes = string | number | bigint;

/** A manager or a subordinate, as a program gives it. */
export type PortEntry =
  | string
  | {
      readonly name: string;
      readonly protocol?: Protocol;
      readonly width?: number;
      readonly node?: number;
      readonly clock?: string;
      readonly 'write-buffer'?: number;
      readonly base?: Bytes;
      readonly size?: Bytes;
      readonly ranges?: readonly { readonly base: Bytes; readonly size: Bytes }[];
    };

export interface ListedRange extends AddressRange {
  readonly source: FileValue;
}

export interface ListedPort {
  readonly name: string;
  readonly protocol: Protocol;
  readonly width?: number;
  readonly node?: number;
  readonly clock?: string;
  readonly 'write-buffer'?: number;
  /** None for a manager. */
  readonly ranges: readonly ListedRange[];
  readonly source: FileValue;
}

const DEFAULT_PROTOCOL: Protocol = 'axi4';
const DATA_WIDTHS = [32, 64, 128, 256, 512, 1024];

export const dataWidth: OptionType<number> = {
  arity: 'one',
  expected: 'a power of two from 32 to 1024',
  schema: { enum: DATA_WIDTHS },
  parse: (raw) => DATA_WIDTHS.find((width) => width === integer(1, LIMITS.width).parse(raw)),
  store: (width) => width,
};

const identifier = text('a letter and then up to 31 letters, digits or _', (name) =>
  /^[a-z]\w{0,31}$/i.test(name),
);

const PORT_KEYS = {
  protocol: choice(namesOf(PROTOCOLS)),
  width: dataWidth,
  node: integer(0, LIMITS.nodes - 1),
  clock: identifier,
  'write-buffer': integer(2, LONGEST_BURST),
};
const OPTIONAL_KEYS = Object.keys(PORT_KEYS) as (keyof typeof PORT_KEYS)[];
const SUBORDINATE_KEYS = OPTIONAL_KEYS.filter((key) => key !== 'write-buffer');
const RANGE_KEYS = ['base', 'size'] as const;

const words = text('names, or maps with a name', () => true);

/** An entry on one line, as a map. A range's key that comes again starts another range. */
function expanded(line: string, source: FileValue): FileValue {
  const [name, ...settings] = line.split(':').map((part) => part.trim());
  const entry = new Map<string, unknown>([['name', name]]);
  const ranges: Map<string, string>[] = [];
  for (const setting of settings) {
    const [, written, value] = /^(.*?) *= *(.*)$/.exec(setting) ?? [];
    if (written === undefined) {
      throw source.refuse(`expected KEY=VALUE after ${shown(name)}, not ${shown(setting)}.`);
    }
    const key = written.toLowerCase();
    if (entry.has(key)) throw source.refuse(`the ${shown(key)} of ${shown(name)} is set twice.`);
    if (!RANGE_KEYS.some((known) => known === key)) entry.set(key, value);
    else if (ranges.at(-1)?.has(key) === false) ranges.at(-1)?.set(key, value);
    else ranges.push(new Map([[key, value]]));
  }
  const mapped = ranges.length > 1 ? new Map([['ranges', ranges]]) : (ranges[0] ?? []);
  return FileValue.of(new Map([...entry, ...mapped]), source.place);
}

function oneLine(port: ListedPort): string {
  const isStated = (key: keyof typeof PORT_KEYS): boolean =>
    port[key] !== undefined && (key !== 'protocol' || port.protocol !== DEFAULT_PROTOCOL);
  return [
    port.name,
    ...OPTIONAL_KEYS.filter(isStated).map((key) => `${key}=${port[key]}`),
    ...port.ranges.map(({ base, size }) => `base=${addressText(base)}:size=${sizeText(size)}`),
  ].join(':');
}

type RangeFields = Partial<Record<'base' | 'size' | 'ranges', FileValue>>;

function readRange(name: string, { base, size }: RangeFields, source: FileValue): ListedRange {
  if (!base || !size) {
    throw source.refuse(`${name} needs a base and a size, such as 0x8000_0000 and 64K.`);
  }
  return {
    base: base.scalar(`the base of ${name}`, bytes),
    size: size.scalar(`the size of ${name}`, bytes),
    source: base,
  };
}

function readRanges(name: string, fields: RangeFields, source: FileValue): ListedRange[] {
  const { base, size, ranges } = fields;
  if (!ranges) return [readRange(name, fields, source)];
  if (base || size) throw ranges.refuse(`${name} takes either ranges, or a base and a size.`);
  const expected = 'a list of ranges, such as [{base: 0, size: 4K}]';
  const items = ranges.items(expected);
  if (items.length === 0) throw ranges.refuse(`expected ${expected}.`);
  return items.map((item) => readRange(name, item.fields(RANGE_KEYS), item));
}

function readPort(source: FileValue, hasRanges: boolean): ListedPort {
  const keys = hasRanges
    ? ([...SUBORDINATE_KEYS, ...RANGE_KEYS, 'ranges'] as const)
    : OPTIONAL_KEYS;
  const fields = source.fields(['name'], keys);
  const name = fields.name.scalar('a name', identifier);
  const protocol = fields.protocol?.scalar(`the protocol of ${name}`, PORT_KEYS.protocol);
  const buffer = fields['write-buffer'];
  if (buffer && protocol && PROTOCOLS[protocol].isLite) {
    throw buffer.refuse(`a write-buffer would have no effect for ${name}, which has no bursts.`);
  }
  return {
    name,
    protocol: protocol ?? DEFAULT_PROTOCOL,
    width: fields.width?.scalar(`the width of ${name}`, PORT_KEYS.width),
    node: fields.node?.scalar(`the node of ${name}`, PORT_KEYS.node),
    clock: fields.clock?.scalar(`the clock of ${name}`, PORT_KEYS.clock),
    'write-buffer': buffer?.scalar(`the write-buffer of ${name}`, PORT_KEYS['write-buffer']),
    ranges: hasRanges ? readRanges(name, fields, source) : [],
    source,
  };
}

function entriesOf(list: FileValue): FileValue[] {
  const expected = 'a list, each of whose entries starts with "- "';
  const items = list.isList || list.isMap ? list.items(expected) : [list];
  return items.flatMap((item) => {
    if (item.isMap) return [item];
    const lines = item.scalar('the entries', words).split(',');
    return lines.map((line) => expanded(line, item));
  });
}

function readPorts(list: FileValue, role: string, hasRanges: boolean): ListedPort[] {
  const entries = entriesOf(list);
  if (entries.length === 0 || entries.length > LIMITS.axiPorts) {
    throw list.refuse(`there are ${entries.length} ${role}s; expected 1 to ${LIMITS.axiPorts}.`);
  }
  // VHDL and some vendors' tools do not tell letter case apart.
  const byName = new Map<string, ListedPort>();
  for (const port of entries.map((entry) => readPort(entry, hasRanges))) {
    const twin = byName.get(port.name.toLowerCase());
    if (twin) throw port.source.refuse(`there is already a ${role} named ${twin.name}.`);
    byName.set(port.name.toLowerCase(), port);
  }
  return [...byName.values()];
}

function mapSchema(properties: object, required: readonly string[]): object {
  return { type: 'object', properties, required, additionalProperties: false };
}

function entrySchema(hasRanges: boolean): object {
  const optional = hasRanges ? SUBORDINATE_KEYS : OPTIONAL_KEYS;
  const keys = optional.map((key) => [key, PORT_KEYS[key].schema]);
  const port = { name: identifier.schema, ...Object.fromEntries(keys) };
  if (!hasRanges) return mapSchema(port, ['name']);
  const range = { base: bytes.schema, size: bytes.schema };
  const ranges = { type: 'array', minItems: 1, items: mapSchema(range, RANGE_KEYS) };
  return {
    anyOf: [
      mapSchema({ ...port, ...range }, ['name', ...RANGE_KEYS]),
      mapSchema({ ...port, ranges }, ['name', 'ranges']),
    ],
  };
}

function portList(role: string, hasRanges: boolean): OptionType<readonly ListedPort[]> {
  const items = { anyOf: [entrySchema(hasRanges), words.schema] };
  return {
    arity: 'one',
    expected: `a comma-separated list, each NAME${hasRanges ? ':base=ADDRESS:size=BYTES' : ''}[:KEY=VALUE]...`,
    schema: {
      anyOf: [{ type: 'array', items, minItems: 1, maxItems: LIMITS.axiPorts }, words.schema],
    },
    parse: () => undefined,
    parseParts: (list) => readPorts(list, role, hasRanges),
    store: (ports) => ports.map(oneLine),
  };
}

export const MANAGERS: Option<readonly ListedPort[]> = {
  name: 'managers',
  summary:
    'The ports that start transactions; the keys are protocol, width, node, clock and write-buffer',
  type: portList('manager', false),
};

export const SUBORDINATES: Option<readonly ListedPort[]> = {
  name: 'subordinates',
  summary: 'The ports that answer them, with base, size, protocol, width, node and clock',
  type: portList('subordinate', true),
};
