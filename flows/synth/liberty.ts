// The few facts that the flow needs from a Liberty file. Yosys and OpenSTA read the rest.
import { existsSync } from 'node:fs';
import { InputError, ToolError } from '../../design/errors.ts';
import { readText } from '../../design/read-text.ts';

const DEFAULT_LIBERTY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
const MAX_BYTES = 256 * 2 ** 20;
const USUAL_DRIVER = 'BUFX2';

export interface LibraryCell {
  readonly name: string;
  readonly area: number;
  readonly isFlop: boolean;
  readonly isBuffer: boolean;
  readonly outputs: readonly string[];
}

export interface Library {
  readonly file: string;
  readonly text: string;
  readonly cells: ReadonlyMap<string, LibraryCell>;
  /** The buffer that is taken to drive each input. */
  readonly driver: string;
}

interface Group {
  readonly name: string;
  /** Runs on to the next group of the same kind. */
  readonly body: string;
}

function groups(text: string, kind: string): Group[] {
  const [, ...parts] = text.split(new RegExp(`\\b${kind}\\s*\\(\\s*"?([^")\\s]+)"?\\s*\\)\\s*\\{`));
  return parts.flatMap((name, i) => (i % 2 === 0 ? [{ name, body: parts[i + 1] }] : []));
}

function attribute({ body }: Group, name: string): string | undefined {
  return new RegExp(`\\b${name}\\s*:\\s*"?([^";\\n]*)`).exec(body)?.[1].trim();
}

function cellOf(cell: Group): LibraryCell {
  const pins = groups(cell.body, 'pin');
  const inputs = pins.filter((pin) => attribute(pin, 'direction') === 'input');
  const outputs = pins.filter((pin) => attribute(pin, 'direction') === 'output');
  const isOneToOne = inputs.length === 1 && outputs.length === 1;
  const logic = isOneToOne ? attribute(outputs[0], 'function')?.replace(/[()\s]/g, '') : undefined;
  return {
    name: cell.name,
    area: Number(attribute(cell, 'area') ?? 0),
    isFlop: /\bff\s*\(/.test(cell.body),
    isBuffer: isOneToOne && logic === inputs[0].name && attribute(cell, 'dont_use') !== 'true',
    outputs: outputs.map((pin) => pin.name),
  };
}

function driverAmong(cells: readonly LibraryCell[]): LibraryCell | undefined {
  // The name goes into tool scripts, so it has to be a plain one.
  const buffers = cells.filter(({ name, isBuffer }) => isBuffer && /^\w+$/.test(name));
  const [smallest] = buffers.toSorted((a, b) => a.area - b.area);
  return buffers.find(({ name }) => name === USUAL_DRIVER) ?? smallest;
}

function defaultLiberty(): string {
  if (existsSync(DEFAULT_LIBERTY)) return DEFAULT_LIBERTY;
  throw new ToolError(
    'no cell library is installed. Name one with --liberty FILE, or on Debian or Ubuntu: ' +
      'sudo apt-get install qflow-tech-osu018',
  );
}

export function readLibrary(file: string = defaultLiberty()): Library {
  const text = readText(file, MAX_BYTES);
  const cells = groups(text.replace(/\/\*.*?\*\//gs, ''), 'cell').map(cellOf);
  const refuse = (problem: string): InputError => new InputError(`--liberty ${file} ${problem}`);
  if (cells.length === 0) throw refuse('has no cells: expected a Liberty (.lib) file.');
  const driver = driverAmong(cells);
  if (!driver) throw refuse('has no buffer cell, and mapping needs one.');
  const byName = new Map(cells.map((cell) => [cell.name, cell]));
  return { file, text, cells: byName, driver: driver.name };
}
