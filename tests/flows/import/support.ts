import { importFiles } from '../../../flows/import/import.ts';
import { fileWith } from '../../support/cli.ts';

/** A small mesh, to which later assignments add. */
export const MESH = 'topology = mesh; k = 2; routing_function = dor; num_vcs = 2;\n';

export function booksim(text, request = {}) {
  return importFiles('booksim', { inputs: [fileWith(text, 'a.cfg')], ...request });
}

export function noxim(table, ...words) {
  return importFiles('noxim', { inputs: [fileWith(table, 'a.txt'), ...words] });
}

/** The settings that have a finding with this outcome. */
export function named({ findings }, outcome) {
  return findings.filter((each) => each.outcome === outcome).map(({ setting }) => setting);
}

export function sideFile({ files }, option) {
  return files.find((file) => file.option === option)?.contents;
}

/** The numbers of a side file's rows. */
export function rowsOf(imported, option) {
  const [, ...lines] = sideFile(imported, option).trim().split('\n');
  return lines.map((line) => line.split(',').map(Number));
}
