// Noxim's traffic tables, and its lists of packets for each cycle.
import { InputError } from '../../../design/errors.ts';
import { decimal, integer } from '../../../design/options/types.ts';
import { readText } from '../../../design/read-text.ts';
import { shown } from '../../../design/text.ts';
import { LARGEST_INTEGER } from '../foreign-settings.ts';
import { type Line, linesOf } from '../inputs.ts';
import type { Noxim } from './keys.ts';

export interface Ends {
  readonly source: number;
  readonly destination: number;
}

export interface Communication extends Ends {
  /** Packets per cycle: usually, and in the cycle after the source has made one. */
  readonly pir: number;
  readonly por: number;
  /** It is active while on < cycle mod period < off, where cycles count from the start of reset. */
  readonly on: number;
  readonly off: number;
  readonly period: number;
}

const COLUMNS = ['src', 'dst', 'pir', 'por', 't_on', 't_off', 't_period'] as const;

type Column = (typeof COLUMNS)[number];

const NUMBER = decimal(-Infinity, Infinity);
const STARTS_AS_NUMBER = /^[+-]?\.?\d/;
const COMMENT = /(?:^|\s)(?:%|#|\/\/).*/;

/** One line's numbers, of which those on the right may be missing. */
class Fields {
  readonly #noxim: Noxim;
  readonly #line: Line;
  readonly words: readonly string[];

  constructor(noxim: Noxim, line: Line, columns: number) {
    this.#noxim = noxim;
    this.#line = line;
    const all = line.text.replace(COMMENT, '').split(/\s+/);
    const end = all.findIndex((word, index) => index >= columns || !STARTS_AS_NUMBER.test(word));
    this.words = end < 0 ? all : all.slice(0, end);
    const bad = this.words.find((word) => NUMBER.parse(word) === undefined);
    if (bad !== undefined) {
      const rule = 'Noxim takes numbers with decimal points, and only spaces or tabs between them';
      throw this.refuse(`${shown(bad)} is not a number: ${rule}.`);
    }
    if (end >= 2) this.#report('line', line.text, 'As in Noxim, the end of the line is not read.');
  }

  refuse(problem: string): InputError {
    return new InputError(`${this.#line.place}: ${problem}`);
  }

  skip(): void {
    const reason = 'It does not start with two nodes, so it is skipped, as Noxim does in silence.';
    this.#report('line', this.#line.text, reason);
  }

  ends(nodes: number): Ends {
    const [source, destination] = this.words.slice(0, 2).map((word) => {
      const node = integer(0, nodes - 1).parse(word);
      if (node !== undefined) return node;
      const advice = "Give Noxim's configuration too, or mesh_dim_x=X mesh_dim_y=Y";
      throw this.refuse(`${word} is not one of the mesh's nodes, 0 to ${nodes - 1}. ${advice}.`);
    });
    return { source, destination };
  }

  /** Nothing if it is missing or out of range, where Noxim takes the default. */
  optional(column: Column, least: number, most: number): number | undefined {
    const word = this.words.at(COLUMNS.indexOf(column));
    if (word === undefined) return undefined;
    const value = Number(word);
    if (value >= least && value <= most) return value;
    this.#report(column, word, 'It is out of range, so the default applies, as in Noxim.');
    return undefined;
  }

  time(column: Column, least: number): number | undefined {
    const time = this.optional(column, least, LARGEST_INTEGER);
    if (time === undefined || Number.isInteger(time)) return time;
    throw this.refuse(`${column} is ${time}, and not a whole number of cycles.`);
  }

  #report(setting: string, value: string, reason: string): void {
    this.#noxim.add({ outcome: 'irrelevant', setting, value, place: this.#line.place, reason });
  }
}

function linesIn(file: string, comment: RegExp): Line[] {
  return linesOf(readText(file), file).filter(({ text }) => !comment.test(text));
}

function communicationOf(noxim: Noxim, fields: Fields, nodes: number): Communication {
  const ends = fields.ends(nodes);
  const pir = fields.optional('pir', 0, 1) ?? noxim.read('packet_injection_rate', decimal(0, 1));
  const por = fields.optional('por', 0, 1) ?? pir;
  const on = fields.time('t_on', 0) ?? 0;
  const [off, period] = [fields.time('t_off', 0), fields.time('t_period', 1)];
  if (off !== undefined && (off <= on || (period ?? Infinity) <= off)) {
    throw fields.refuse('Noxim needs t_on < t_off < t_period.');
  }
  const end = noxim.count('reset_time') + noxim.count('simulation_time');
  return { ...ends, pir, por, on, off: off ?? end, period: period ?? end };
}

export function readTable(noxim: Noxim, file: string, nodes: number): Communication[] {
  const table: Communication[] = [];
  for (const line of linesIn(file, /^%/)) {
    const fields = new Fields(noxim, line, COLUMNS.length);
    if (fields.words.length < 2) fields.skip();
    else table.push(communicationOf(noxim, fields, nodes));
  }
  if (table.some(({ pir }) => pir > 0)) return table;
  throw new InputError(`${file} has no traffic: expected lines such as "0 5 0.01".`);
}

export interface Shot extends Ends {
  /** From the end of reset. */
  readonly cycle: number;
}

/** `src dst` is a packet, and `-1` ends a cycle. */
export function readHardcoded(noxim: Noxim, file: string, nodes: number): Shot[] {
  const shots: Shot[] = [];
  let cycle = 0;
  for (const line of linesIn(file, /^[%#]/)) {
    const fields = new Fields(noxim, line, 2);
    if (fields.words[0] === '-1') cycle++;
    else if (fields.words.length < 2) fields.skip();
    else shots.push({ cycle, ...fields.ends(nodes) });
  }
  return shots;
}
