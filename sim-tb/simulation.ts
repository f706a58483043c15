// A running simulator: input words go in, and the Verilog's output words come back.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { execa } from 'execa';
import { InputError, reasonOf } from '../design/errors.ts';
import { inScratchFolder, toolFailure, writeFiles } from '../flows/tool.ts';
import { writeWhole } from '../flows/write-file.ts';
import { keep, keyOf, restore } from './cache.ts';
import { type Device, wrapperOf } from './device.ts';
import { type Layout, layoutOf } from './pins.ts';
import { SIMULATORS } from './simulators/index.ts';
import type { SimulatorName } from './simulators/names.ts';
import { type Build, FILES, type Samples, type Simulator } from './simulators/simulator.ts';

const LOG_CHARACTERS = 4000;

export interface SimulationOptions {
  readonly simulator: SimulatorName;
  /** For the state before reset. */
  readonly seed: number;
  readonly vcd?: string | undefined;
  /** Told when there is no cached build, and so a wait. */
  readonly onBuild?: (top: string, simulator: SimulatorName) => void;
}

export interface Simulation {
  readonly layout: Layout;
  /** Queues whole cycles, and keeps the array. The caller bounds how far ahead it sends. */
  send(inputs: Int32Array): void;
  /** The outputs of the next one or more of the cycles sent. */
  receive(): Promise<Samples>;
}

async function prepare(
  simulator: Simulator,
  device: Device,
  build: Build,
  onBuild: () => void,
): Promise<void> {
  const wrapper = wrapperOf(device, build.layout);
  const key = keyOf(await simulator.ingredients(build), device.verilog, wrapper);
  const program = join(build.folder, FILES.program);
  if (await restore(key, program)) return;
  onBuild();
  await writeFiles(build.folder, { [FILES.design]: device.verilog, [FILES.wrapper]: wrapper });
  await simulator.compile(build);
  await keep(key, program);
}

async function run<T>(
  simulator: Simulator,
  build: Build,
  seed: number,
  work: (simulation: Simulation) => Promise<T>,
): Promise<T> {
  const { folder, layout } = build;
  const [program, ...args] = simulator.command(build, seed);
  const child = execa(program, args, {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    buffer: false,
    reject: false,
  });
  let printed = '';
  const log = (text: string): void => {
    printed = (printed + text).slice(-LOG_CHARACTERS);
  };
  const streamOf = (descriptor: 1 | 2 | 3): Readable => child.stdio[descriptor] as Readable;
  for (const descriptor of [1, 2, 3] as const) {
    if (descriptor !== simulator.channel) streamOf(descriptor).on('data', log);
  }
  // execa discards what comes on a stream that has no reader yet.
  streamOf(simulator.channel).on('readable', () => {});
  const samples = simulator
    .decode(streamOf(simulator.channel), layout, log)
    [Symbol.asyncIterator]();

  const receive = async (): Promise<Samples> => {
    const next = await samples.next();
    if (!next.done) return next.value.values.length > 0 ? next.value : receive();
    const { shortMessage = '' } = await child;
    throw toolFailure(
      simulator.tool.command,
      `${printed}The simulation ended early. ${shortMessage}`,
    );
  };
  const send = (inputs: Int32Array): void => {
    child.stdin.write(simulator.encode(inputs, layout));
  };
  try {
    return await work({ layout, send, receive });
  } finally {
    // Only a simulator that comes to the end of its input leaves a whole waveform.
    child.stdin.end();
    if (!build.trace) child.kill('SIGKILL');
    while (!(await samples.next()).done);
    await child;
  }
}

async function saveWaves(from: string, to: string): Promise<void> {
  const waves = await readFile(from).catch((cause) => {
    throw new InputError(`cannot write ${to}: ${reasonOf(cause)}. Try fewer --cycles.`, { cause });
  });
  writeWhole(to, waves);
}

/** Builds the device, or finds it in the cache, and has it running while `work` lasts. */
export function simulate<T>(
  device: Device,
  { simulator: name, seed, vcd, onBuild }: SimulationOptions,
  work: (simulation: Simulation) => Promise<T>,
): Promise<T> {
  return inScratchFolder(async (folder) => {
    const simulator = SIMULATORS[name];
    const build: Build = {
      folder,
      layout: layoutOf(device),
      trace: vcd !== undefined,
      repeated: device.repeated,
      systemVerilog: device.rtl !== undefined,
    };
    await prepare(simulator, device, build, () => onBuild?.(device.top, name));
    const result = await run(simulator, build, seed, work);
    if (vcd !== undefined) await saveWaves(join(folder, FILES.waves), vcd);
    return result;
  });
}
