// Wording that error messages and reports share.
import { distance } from 'fastest-levenshtein';

/** "a, b or c". */
export function listed(items: readonly string[], conjunction = 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "1 port", "5 ports". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A user's value for a message: on one line, of bounded length, and quoted unless plain. */
export function shown(value: unknown): string {
  const plain = typeof value === 'string' && /^[\w.,:/+@%=-]+$/.test(value);
  const text = plain || typeof value === 'number' ? String(value) : String(JSON.stringify(value));
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

const letters = (word: string): string => [...word].sort().join('');

/** The known name closest to a misspelt one, if any is close enough to have been meant. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  // Two changes turn almost any short word into another.
  const allowed = typed.length <= 4 ? 1 : Math.max(2, typed.length / 3);
  const cost = (name: string): number => {
    if (name === typed) return 0;
    if (letters(name) === letters(typed)) return 1;
    const [shorter, longer] = [typed, name].toSorted((a, b) => a.length - b.length);
    const overlaps = shorter.length > 2 && longer.includes(shorter);
    return Math.min(distance(typed, name), overlaps ? allowed : Number.POSITIVE_INFINITY);
  };
  const [best] = known.toSorted((a, b) => cost(a) - cost(b));
  return best !== undefined && cost(best) <= allowed ? best : undefined;
}

/** " Did you mean NAME?", or nothing. */
export function suggestion(word: string, known: readonly string[], prefix = ''): string {
  const name = nearest(word, known);
  return name === undefined ? '' : ` Did you mean ${prefix}${name}?`;
}
