// One HTML page, which needs no other file, for someone who has the folder and not nocgen.
import { clockDomainsOf } from '../../design/clocking.ts';
import { type Design, designOptions } from '../../design/design.ts';
import { commandLine } from '../../design/options/command-line.ts';
import type { Description } from '../../generators/description.ts';
import type { Port } from '../../hdl/index.ts';
import { packageVersion } from '../../templates/package-root.ts';
import { renderHtml } from '../../templates/render.ts';
import type { PeriodNsOf } from './constraints.ts';
import { CONFIG_FILE, type Paths } from './paths.ts';
import { blockSheet } from './sheet/blocks.ts';
import { bitRange, type Table } from './sheet/parts.ts';
import { portTable } from './sheet/ports.ts';
import { symbolOf } from './sheet/symbol.ts';

/** A longer table starts folded, so that what follows it can be found. */
const MOST_ROWS_UNFOLDED = 40;

/** The parts of an option's summary that speak to someone at the command line. */
const HELP_ONLY = /; see `.*?`| \(default.*?\)|`/g;

export interface Subject {
  readonly design: Design;
  readonly description: Description;
  readonly ports: readonly Port[];
  readonly paths: Paths;
  readonly periodNsOf: PeriodNsOf;
}

function clockTable({ design, periodNsOf }: Subject): Table {
  return {
    heading: 'Clocks',
    intro: 'The periods are those that the constraints ask for, not measured ones.',
    columns: { Clock: 'code', Reset: 'code', 'Period, ns': 'number', MHz: 'number' },
    rows: clockDomainsOf(design).map(({ name, clock, reset }) => {
      const period = periodNsOf(name);
      return [clock, reset, period, Number((1000 / period).toPrecision(4))];
    }),
  };
}

function flitTables({ flit }: Description): Table[] {
  if (!flit) return [];
  const fields = flit.toReversed();
  const table: Table = {
    heading: 'Flit',
    // A field of one bit still needs room for its name.
    bar: fields.map(({ name, width }) => ({ name, width, share: Math.sqrt(width).toFixed(2) })),
    columns: { Bits: 'code', Field: 'code', Meaning: 'text' },
    rows: fields.map(({ name, offset, width, meaning }) => [
      bitRange(offset, width),
      name,
      meaning,
    ]),
  };
  return [table];
}

function optionTable({ block, config }: Design): Table {
  const summaries = new Map(designOptions(block).map(({ name, summary }) => [name, summary]));
  const shown = (setting: unknown): string =>
    Array.isArray(setting) ? setting.map(shown).join(', ') : String(setting);
  return {
    heading: 'Options',
    intro: `Every option that shaped the design, as ${CONFIG_FILE} holds them.`,
    columns: { Option: 'code', Value: 'value', Meaning: 'text' },
    rows: Object.entries(config).map(([name, setting]) => [
      name,
      shown(setting),
      summaries.get(name)?.replace(HELP_ONLY, '') ?? '',
    ]),
  };
}

function fileTable({ design, paths }: Subject): Table {
  const { modules, fileList, bench, vectors, sdc, xdc, crossings, core } = paths;
  const forInstances = [
    [crossings.sdc, 'Those of the clock crossings alone, for use inside a larger design'],
    [crossings.xdc, 'The same for Vivado'],
  ];
  return {
    heading: 'Files',
    columns: { File: 'code', Contents: 'text' },
    rows: [
      [modules[0], 'The top module, in Verilog-2005. Each module below it has a file beside it'],
      [fileList, 'The list of those files'],
      ['Makefile', 'make lint, sim, sim-verilator, sim-icarus, waves, synth and clean'],
      [bench, `A self-checking testbench, which replays ${vectors}`],
      [sdc, 'Timing constraints, as a top level'],
      [xdc, 'The same for Vivado'],
      ...(clockDomainsOf(design).length > 1 ? forInstances : []),
      [core, 'A FuseSoC core'],
    ],
  };
}

/** As the template takes it. A column that is empty in every row is left out. */
function laidOut({ heading, intro = '', bar, columns, rows }: Table): object {
  const used = Object.entries(columns)
    .map(([title, style], index) => ({ title, style, index, isNumber: style === 'number' }))
    .filter(({ index }) => rows.some((row) => row[index] !== ''));
  return {
    heading,
    id: heading.toLowerCase().replaceAll(' ', '-'),
    intro,
    bar: bar ?? false,
    columns: used,
    rows: rows.map((row) => used.map(({ style, index }) => ({ style, text: row[index] }))),
    folded: rows.length > MOST_ROWS_UNFOLDED,
  };
}

export async function dataSheetOf(subject: Subject): Promise<string> {
  const { design, description, ports } = subject;
  const { figures = [], pictures, tables = [] } = await blockSheet(design, description);
  return renderHtml('export/data-sheet', {
    version: packageVersion(),
    top: design.name,
    title: design.title,
    command: commandLine(design.args),
    figures,
    pictures: pictures ?? [symbolOf(design.name, ports)],
    guarantees: description.guarantees,
    tables: [
      ...tables,
      clockTable(subject),
      portTable(ports),
      ...flitTables(description),
      optionTable(design),
      fileTable(subject),
    ].map(laidOut),
  });
}
