// BookSim's configuration language: `key = value;`, with lists in braces and `//` comments.
import { InputError } from '../../../design/errors.ts';
import { shown } from '../../../design/text.ts';
import type { Assignment } from '../foreign-settings.ts';

const TOKEN = /\/\/.*|[=;]|[^\s=;]+/g;
const KEY = /^[A-Za-z_]\w*$/;
const VALUE = /^[\w./+(){},-]+$/;

interface Token {
  readonly text: string;
  readonly place: string;
}

function tokensOf(text: string, file: string): Token[] {
  return text.split('\n').flatMap((line, index) => {
    const words = (line.match(TOKEN) ?? []).filter((word) => !word.startsWith('//'));
    return words.map((word) => ({ text: word, place: `${file}:${index + 1}` }));
  });
}

export function parseAssignments(text: string, file: string): Assignment[] {
  const tokens = tokensOf(text, file);
  if (tokens.length === 0) throw new InputError(`${file} has no settings, such as "k = 4;".`);
  const assignments: Assignment[] = [];
  for (let next = 0; next < tokens.length; next += 4) {
    const [key, equals, value, end]: (Token | undefined)[] = tokens.slice(next, next + 4);
    const expected = (what: string, found: Token | undefined, at = key): InputError => {
      const instead = found ? shown(found.text) : 'the end of the file';
      return new InputError(`${at?.place}: expected ${what}, not ${instead}.`);
    };
    if (!key || !KEY.test(key.text)) throw expected('a key, or // to start a comment', key);
    if (equals?.text !== '=') throw expected(`= after ${shown(key.text)}`, equals);
    if (!value || !VALUE.test(value.text)) {
      throw expected(`a number, a word without quotes or a list for ${key.text}`, value, equals);
    }
    if (end?.text !== ';') {
      throw expected(`; after ${key.text} = ${value.text}, as a value has no spaces`, end, value);
    }
    assignments.push({ key: key.text.toLowerCase(), value: value.text, place: key.place });
  }
  return assignments;
}

/**
 * The items of `{a,{b,c}}`, or else the value alone. As in BookSim, whatever follows the list is
 * lost. A list that is empty or unclosed stays whole, for its reader to refuse.
 */
export function itemsOf(value: string): string[] {
  if (!value.startsWith('{')) return [value];
  const items: string[] = [];
  let [depth, start] = [0, 1];
  for (const { 0: mark, index } of value.matchAll(/[{},]/g)) {
    if (depth === 1 && mark !== '{') {
      if (index > start) items.push(value.slice(start, index));
      start = index + 1;
    }
    if (mark === '{') depth++;
    if (mark === '}' && --depth === 0) return items.length > 0 ? items : [value];
  }
  return [value];
}

/** A short list is filled up with its last item. */
export function itemAt<T>(items: readonly T[], index: number): T {
  return items[Math.min(index, items.length - 1)];
}

export interface Call {
  readonly name: string;
  readonly parameters: readonly string[];
}

/** `islip`, `islip(2)` or `on_off({0.1,0.2})`. */
export function callOf(value: string): Call {
  const [, name = value, inside] = /^([^(]*)\((.*)\)$/.exec(value) ?? [];
  return { name, parameters: inside ? itemsOf(inside) : [] };
}
