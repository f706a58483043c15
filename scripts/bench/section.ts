/** One figure, beside its target. */
export interface Row {
  readonly what: string;
  readonly measured: string;
  readonly target: string;
  /** Absent for a figure that has no target, or that could not be measured. */
  readonly met?: boolean;
}

export interface Context {
  /** The path of a BookSim 2 binary, if the user gave one. */
  readonly booksim: string | undefined;
}

export type Section = (context: Context) => Promise<readonly Row[]>;

/** How a figure is printed. */
export interface Format {
  readonly unit?: string;
  readonly digits?: number;
}

function figure(value: number, { unit, digits = 0 }: Format): string {
  const number = value.toLocaleString('en-US', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return unit ? `${number} ${unit}` : number;
}

/** A figure that has no target. */
export function reading(what: string, value: number, format: Format = {}): Row {
  return { what, measured: figure(value, format), target: '' };
}

export function atMost(what: string, value: number, limit: number, format: Format = {}): Row {
  const target = `≤ ${figure(limit, format)}`;
  return { ...reading(what, value, format), target, met: value <= limit };
}

export function atLeast(what: string, value: number, limit: number, format: Format = {}): Row {
  const target = `≥ ${figure(limit, format)}`;
  return { ...reading(what, value, format), target, met: value >= limit };
}
