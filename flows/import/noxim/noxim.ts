// A Noxim traffic table, its YAML configuration, or both.
import { InputError } from '../../../design/errors.ts';
import { parseConfig } from '../../../design/options/config-file.ts';
import { readText } from '../../../design/read-text.ts';
import { listed } from '../../../design/text.ts';
import type { PatternName } from '../../../model/traffic/patterns.ts';
import type { Draft } from '../draft.ts';
import { type Assignment, ForeignSettings } from '../foreign-settings.ts';
import type { Reading, Request } from '../import.ts';
import { COMMAND_LINE, namedFile, overrideIn } from '../inputs.ts';
import { type Key, NOXIM, type Noxim } from './keys.ts';
import { importMesh } from './network.ts';
import { readHardcoded, readTable } from './table.ts';
import { importPattern, importRun, importShots, importTable } from './traffic.ts';

interface Context {
  readonly noxim: Noxim;
  readonly draft: Draft;
  readonly nodes: number;
  /** Those that the user named. */
  readonly files: readonly string[];
}

/** Gives the further files that it read. */
type Distribution = (context: Context) => string[];

const CONFIGURATION = /\.ya?ml$/i;

/** A table means nothing without them, and Noxim itself has no default for them. */
const SIZES: readonly Key[] = ['mesh_dim_x', 'mesh_dim_y', 'min_packet_size', 'max_packet_size'];

function pattern(name: PatternName, finding?: (noxim: Noxim) => void): Distribution {
  return ({ noxim, draft }) => {
    finding?.(noxim);
    importPattern(noxim, draft, name);
    return [];
  };
}

const LACKING = pattern('uniform', (noxim) =>
  noxim.unsupported('traffic_distribution', 'nocgen lacks it; uniform traffic stands in.'),
);

const DISTRIBUTIONS: Readonly<Record<string, Distribution>> = {
  TRAFFIC_TABLE_BASED({ noxim, draft, nodes, files }) {
    const file = namedFile(noxim, 'traffic_table_filename', files);
    importTable(noxim, draft, readTable(noxim, file, nodes));
    return [file];
  },
  TRAFFIC_HARDCODED({ noxim, draft, nodes, files }) {
    const file = namedFile(noxim, 'traffic_hardcoded_filename', files);
    importShots(noxim, draft, readHardcoded(noxim, file, nodes));
    return [file];
  },
  TRAFFIC_RANDOM: pattern('uniform', (noxim) =>
    noxim.approximated('traffic_distribution', "nocgen's uniform traffic includes the sender."),
  ),
  TRAFFIC_TRANSPOSE1: pattern('anti-transpose'),
  TRAFFIC_TRANSPOSE2: pattern('transpose'),
  TRAFFIC_BIT_REVERSAL: pattern('bit-reverse'),
  TRAFFIC_SHUFFLE: pattern('shuffle'),
  TRAFFIC_BUTTERFLY: LACKING,
  TRAFFIC_LOCAL: LACKING,
  TRAFFIC_ULOCAL: LACKING,
};

function assignmentsIn(file: string): Assignment[] {
  const given = parseConfig(readText(file), file);
  if (given.size === 0) throw new InputError(`${file} has no settings, such as "mesh_dim_x: 4".`);
  return [...given].map(([key, { raw, place = file }]) => {
    const value = typeof raw === 'object' ? JSON.stringify(raw) : String(raw);
    return { key, value, place };
  });
}

/** As Noxim's own `-traffic table FILE` does, a table beats the configuration's traffic. */
function selecting(table: string): Assignment[] {
  const implied = { traffic_distribution: 'TRAFFIC_TABLE_BASED', traffic_table_filename: table };
  return Object.entries(implied).map(([key, value]) => ({ key, value, place: COMMAND_LINE }));
}

export function importNoxim({ inputs }: Request, draft: Draft): Reading {
  const files = inputs.filter((word) => !overrideIn(word));
  const tables = files.filter((file) => !CONFIGURATION.test(file));
  if (tables.length > 1) {
    const found = `${listed(tables, 'and')} would each be a traffic table`;
    throw new InputError(`${found}. Give one, and a configuration whose name ends in .yaml.`);
  }
  const noxim = new ForeignSettings(NOXIM, [
    ...files.filter((file) => CONFIGURATION.test(file)).flatMap(assignmentsIn),
    ...tables.flatMap(selecting),
    ...inputs.flatMap((word) => overrideIn(word) ?? []),
  ]);
  for (const key of SIZES.filter((each) => !noxim.has(each))) {
    noxim.approximated(key, "It is assumed, as no configuration of Noxim's gave it.");
  }
  const nodes = importMesh(noxim, draft);
  importRun(noxim, draft);
  const read = noxim.lookUp('traffic_distribution', DISTRIBUTIONS)({ noxim, draft, nodes, files });
  return { findings: noxim.findings, sources: [...files, ...read] };
}
