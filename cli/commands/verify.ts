import { BLOCK_NAMES, type Design } from '../../design/design.ts';
import {
  choice,
  type DefaultedOption,
  decimal,
  integer,
  type Option,
  path,
} from '../../design/options/types.ts';
import { counted } from '../../design/text.ts';
import type { Verdict } from '../../sim-tb/lockstep.ts';
import { SIMULATOR_NAMES, type SimulatorName } from '../../sim-tb/simulators/names.ts';
import { CLOCK_RATIO, readClockRatio } from '../clock-ratio.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { note, table } from '../terminal.ts';
import { readUserRtl, USER_RTL_OPTIONS } from '../user-rtl-options.ts';

export const SIMULATOR: Option<SimulatorName> = {
  name: 'simulator',
  summary: 'What runs the Verilog (default: the first that is installed)',
  type: choice(SIMULATOR_NAMES),
};

const CYCLES: DefaultedOption<number> = {
  name: 'cycles',
  summary: 'Cycles to run; more if traffic is still draining',
  type: integer(2, 1e12),
  default: 10_000,
};

export const SEED: DefaultedOption<number> = {
  name: 'seed',
  summary: 'Chooses the traffic, and the state before reset',
  type: integer(0, 2 ** 32 - 1),
  default: 1,
};

const RATE: Option<number> = {
  name: 'rate',
  summary: 'A steady uniform load in flits/node/cycle, in place of the mixed phases',
  type: decimal(0.0001, 1),
  applies: 'to a network',
};

const VCD: Option<string> = {
  name: 'vcd',
  summary: 'Write the waveforms to this file',
  type: path,
};

export function noteBuild(top: string, simulator: SimulatorName): void {
  note(`Building ${top} with ${simulator}...`);
}

export function verdictText(
  subject: string,
  { cycles, simulator, seed, mismatch }: Verdict,
): string {
  const run = `${simulator}, seed ${seed}`;
  if (!mismatch) {
    return `PASS: ${subject} matched the model on every output for ${counted(cycles, 'cycle')} (${run}).\n`;
  }
  const { cycle, port, bit, expected, actual, check } = mismatch;
  const problem = check === 'model' ? 'differs from the model' : 'breaks a guarantee';
  const rows = [
    ['port', bit === undefined ? port : `${port}, from bit ${bit}`],
    ['expected', expected],
    ['actual', actual],
  ];
  return `FAIL: ${subject} ${problem} in cycle ${cycle} (${run}).\n${table(rows, '  ')}`;
}

export const verify: DesignCommand = {
  name: 'verify',
  summary: 'Run the Verilog against the golden model, on every output in every cycle',
  examples: {
    'verify arbiter --inputs 5': 'Check an arbiter',
    'verify router --simulator icarus --cycles 500': 'Look for unknown values too',
    'verify network --size 2x2 --cycles 200 --vcd noc.vcd': 'Keep the waveforms',
    'verify arbiter --rtl mine.v --top mine': 'Check your own arbiter against the same model',
  },
  options: [SIMULATOR, CYCLES, SEED, RATE, CLOCK_RATIO, VCD, ...USER_RTL_OPTIONS, JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  prepare(design: Design, options) {
    const wanted = options.read(SIMULATOR);
    const rtl = readUserRtl(design, options);
    const settings = {
      cycles: options.read(CYCLES),
      seed: options.read(SEED),
      rate: design.block === 'network' ? options.read(RATE) : undefined,
      ratio: readClockRatio(design, options),
      vcd: options.read(VCD),
    };
    return async () => {
      const { chooseSimulator } = await import('../../sim-tb/simulators/index.ts');
      const { generatedDevice } = await import('../../sim-tb/device.ts');
      const { lockstep } = await import('../../sim-tb/lockstep.ts');
      const { userDevice } = await import('../../sim-tb/user-device.ts');
      const reference = generatedDevice(design);
      const simulator = chooseSimulator(wanted);
      const device = rtl ? await userDevice(rtl, reference, simulator) : reference;
      const verdict = await lockstep(design, device, {
        ...settings,
        simulator,
        onBuild: noteBuild,
      });
      return { json: verdict, text: verdictText(device.top, verdict), failed: !verdict.passed };
    };
  },
};
