// Every file of an exported folder.
import type { Design } from '../../design/design.ts';
import { commandLine } from '../../design/options/command-line.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { describeDesign } from '../../generators/description.ts';
import { modulesOf } from '../../generators/verilog.ts';
import { type Port, portsOf } from '../../hdl/index.ts';
import { renderText } from '../../templates/render.ts';
import { configText, relocated } from './configuration.ts';
import { constraintFiles, type PeriodNsOf } from './constraints.ts';
import { coreText } from './core.ts';
import { dataSheetOf } from './data-sheet.ts';
import type { Files } from './folder.ts';
import { CONFIG_FILE, DATA_SHEET, modulePath, pathsOf } from './paths.ts';

/** `make clean` removes it, so it has a name that no folder of the user's will have. */
const BUILD_FOLDER = 'nocgen-build';

export interface Testbench {
  readonly verilog: string;
  readonly vectors: string;
}

export interface ProjectSettings {
  /** The flags, beside the design's, that give this folder again. */
  readonly flags: readonly string[];
  readonly periodNsOf: PeriodNsOf;
  testbenchFor(ports: readonly Port[]): Testbench;
}

export async function projectFiles(original: Design, settings: ProjectSettings): Promise<Files> {
  const { flags, periodNsOf } = settings;
  const { design, inputs } = relocated(original);
  const circuit = circuitOf(design);
  const modules = modulesOf(design, circuit);
  const paths = pathsOf(
    design.name,
    modules.map(({ name }) => name),
  );
  const ports = portsOf(circuit);
  const testbench = settings.testbenchFor(ports);
  const again = ['export', design.block, '--config', CONFIG_FILE, ...flags, '-o', '.'];
  const description = describeDesign(design, circuit);
  return new Map<string, string | Buffer>([
    ...modules.map(({ name, text }) => [modulePath(name), text] as const),
    [paths.fileList, paths.modules.map((path) => `${path}\n`).join('')],
    [paths.bench, testbench.verilog],
    [paths.vectors, testbench.vectors],
    ['Makefile', renderText('export/Makefile', { top: design.name, paths, build: BUILD_FOLDER })],
    ...constraintFiles(design, circuit, paths, periodNsOf),
    [paths.core, coreText(design, paths)],
    [CONFIG_FILE, configText(design, commandLine(again))],
    ...inputs,
    [DATA_SHEET, await dataSheetOf({ design, description, ports, paths, periodNsOf })],
  ]);
}
