// iCE40: Yosys maps the design, and nextpnr places, routes and times it.
import {
  findTool,
  notInstalled,
  readResult,
  requireTool,
  type Tool,
  toolFailure,
  tryTool,
  writeFiles,
} from '../tool.ts';
import { type FpgaFigures, measureFpga } from './fpga.ts';
import { harnessFor } from './harness.ts';
import type { Source } from './netlist.ts';
import { DEFAULT_DEVICE, FPGAS, ICE40_PACKAGES, type Ice40Device } from './targets.ts';

export const NEXTPNR: Tool = { command: 'nextpnr-ice40', packages: 'nextpnr-ice40' };

export interface Ice40Options {
  readonly device?: Ice40Device;
  /** Chooses the placement. */
  readonly seed?: number;
  readonly countsOnly?: boolean;
}

export interface Use {
  readonly used: number;
  readonly available: number;
}

/** What the design and its harness take together. */
export interface DeviceUse {
  readonly name: Ice40Device;
  readonly fits: boolean;
  readonly logicCells: Use;
  readonly blockRams: Use;
}

export interface ClockSpeed {
  readonly name: string;
  readonly frequencyMHz: number;
  readonly periodNs: number;
}

interface Routing {
  /** Of the main clock. */
  readonly frequencyMHz: number | null;
  readonly periodNs: number | null;
  readonly clocks: readonly ClockSpeed[];
  readonly device: DeviceUse | null;
  /** Why there is no frequency. */
  readonly unrouted: string | null;
}

export type Ice40Figures = FpgaFigures & Routing;

interface TimingReport {
  readonly fmax: Readonly<Record<string, { readonly achieved: number }>>;
}

/** nextpnr's ways to say that the device has no room left for a cell or a wire. */
const NO_ROOM = /^ERROR: (Unable to (place|find)|Failed to (expand|place|route)|failed to place)/m;

function unrouted(reason: string, device: DeviceUse | null = null): Routing {
  return { frequencyMHz: null, periodNs: null, clocks: [], device, unrouted: reason };
}

/** From the log, as nextpnr writes no report for a design that does not fit. */
function useOf(resource: string, log: string): Use {
  const found = new RegExp(`${resource}: +(\\d+)/ *(\\d+)`).exec(log);
  if (!found) throw toolFailure(NEXTPNR.command, log);
  return { used: Number(found[1]), available: Number(found[2]) };
}

function whyNoFit({ name, logicCells, blockRams }: DeviceUse): string {
  const lacking = Object.entries({ 'logic cells': logicCells, 'block RAMs': blockRams })
    .filter(([, { used, available }]) => used > available)
    .map(([what, { used, available }]) => `it needs ${used} ${what} of ${available}`);
  const cause = lacking.join(', and ') || 'nextpnr could not place and route it';
  return `The design does not fit the ${name}: ${cause}.`;
}

/** nextpnr names a clock after its pin, and adds the buffers on its way after a `$`. */
function speedOf(name: string, pin: string, { fmax }: TimingReport, log: string): ClockSpeed {
  const net = Object.keys(fmax).find((timed) => timed.split('$')[0] === pin);
  if (net === undefined) throw toolFailure(NEXTPNR.command, log);
  const { achieved } = fmax[net];
  return {
    name,
    frequencyMHz: Number(achieved.toFixed(2)),
    periodNs: Number((1000 / achieved).toFixed(3)),
  };
}

async function placeAndRoute(
  folder: string,
  clockPorts: readonly string[],
  { device: name = DEFAULT_DEVICE, seed = 1 }: Ice40Options,
): Promise<Routing> {
  const part = [`--${name}`, '--package', ICE40_PACKAGES[name]];
  const files = ['--json', 'netlist.json', '--report', 'report.json'];
  const args = [...part, ...files, '--seed', `${seed}`, '--timing-allow-fail'];
  const { failed, log } = await tryTool(NEXTPNR, args, { cwd: folder });
  if (failed && !NO_ROOM.test(log)) throw toolFailure(NEXTPNR.command, log);

  const logicCells = useOf('ICESTORM_LC', log);
  const device = { name, fits: !failed, logicCells, blockRams: useOf('ICESTORM_RAM', log) };
  if (failed) return unrouted(whyNoFit(device), device);

  const report: TimingReport = JSON.parse(await readResult(folder, 'report.json'));
  const clocks = clockPorts.map((port, index) => speedOf(port, `clock${index}`, report, log));
  const [{ frequencyMHz, periodNs }] = clocks;
  return { frequencyMHz, periodNs, clocks, device, unrouted: null };
}

/** For a user whose options mean nothing without it. */
export function requireNextpnr(): void {
  requireTool(NEXTPNR);
}

function reasonToSkip({ countsOnly }: Ice40Options): string | undefined {
  if (countsOnly) return 'Only the counts were asked for.';
  return findTool(NEXTPNR) ? undefined : notInstalled(NEXTPNR);
}

export async function measureIce40(
  folder: string,
  source: Source,
  options: Ice40Options,
): Promise<Ice40Figures> {
  const reason = reasonToSkip(options);
  if (reason) return { ...(await measureFpga(folder, source, FPGAS.ice40)), ...unrouted(reason) };
  await writeFiles(folder, { 'harness.v': harnessFor(source.top, source.boundary) });
  const counts = await measureFpga(folder, source, FPGAS.ice40, true);
  return { ...counts, ...(await placeAndRoute(folder, source.boundary.clocks, options)) };
}
