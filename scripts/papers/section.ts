import type { Row } from '../../cli/terminal.ts';

/** One of a paper's tables or figures: our results beside the published ones. */
export interface Exhibit {
  readonly title: string;
  /** The first row holds the headings. */
  readonly rows: readonly Row[];
}

/** Rebuilds the experiments of one paper. */
export type Section = () => Promise<readonly Exhibit[]>;

/** For a table's last column. */
export function agreement(agrees: boolean): string {
  return agrees ? 'yes' : 'no';
}
