// What a data sheet is made of.
import { svgOf } from '../../../analysis/drawing.ts';
import { type Clocked, clockDomainsOf } from '../../../design/clocking.ts';

export interface Table {
  readonly heading: string;
  readonly intro?: string;
  /** Fields drawn side by side above the table. */
  readonly bar?: readonly { name: string; width: number; share: string }[];
  /** By title, how a column's cells are set. Code stays on one line, and a value may wrap. */
  readonly columns: Readonly<Record<string, 'text' | 'number' | 'code' | 'value'>>;
  readonly rows: readonly (readonly (string | number)[])[];
}

/** A headline number. */
export interface Figure {
  readonly value: string | number;
  readonly label: string;
}

export interface Picture {
  readonly svg: string;
  readonly caption: string;
}

/** What a block adds to the parts that every sheet has. */
export interface BlockSheet {
  readonly figures?: readonly Figure[];
  /** In place of the symbol with its pins. */
  readonly pictures?: readonly Picture[];
  readonly tables?: readonly Table[];
}

export function bitRange(offset: number, width: number): string {
  return width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`;
}

/** A domain's clock port; the main one's by default. With only one clock there is nothing to say. */
export function clockCell(design: Clocked, domain = ''): string {
  const domains = clockDomainsOf(design);
  return domains.length > 1 ? (domains.find(({ name }) => name === domain)?.clock ?? '') : '';
}

/** Graphviz's drawing without its XML prologue, which has no place in a page. */
export async function pictureOf(dot: string, caption: string): Promise<Picture> {
  const file = await svgOf(dot);
  return { svg: file.slice(file.indexOf('<svg')).replace(/<!--.*?-->\n/gs, ''), caption };
}
