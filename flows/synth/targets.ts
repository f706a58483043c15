// What `nocgen synth` can map a design to. Data only, so that the command line loads it cheaply.
import type { MemoryStyle } from '../../design/blocks/router-options.ts';

/** How much of a resource each type of cell takes. The first pattern that matches counts. */
export type Weights = readonly (readonly [RegExp, number])[];

export interface Fpga {
  /** The Yosys command, without `-top`. */
  readonly command: string;
  readonly flops: Weights;
  /** LUTs used as logic. */
  readonly logicLuts: Weights;
  /** LUTs used as RAM or as shift registers. */
  readonly memoryLuts: Weights;
  readonly blockRams: Weights;
  readonly lacks?: MemoryStyle;
}

export const FPGAS = {
  ice40: {
    // The default of later Yosys releases. The older mapper turns a prefix tree into a ripple.
    command: 'synth_ice40 -abc9',
    flops: [[/^SB_DFF/, 1]],
    logicLuts: [[/^SB_LUT4$/, 1]],
    memoryLuts: [],
    blockRams: [[/^SB_RAM40_4K/, 1]],
    lacks: 'lutram',
  },
  ecp5: {
    command: 'synth_ecp5',
    flops: [[/^TRELLIS_FF$/, 1]],
    logicLuts: [
      [/^LUT4$/, 1],
      [/^CCU2C$/, 2],
    ],
    // Four LUTs hold the bits, and the write port takes the place of two more.
    memoryLuts: [[/^TRELLIS_DPR16X4$/, 6]],
    blockRams: [[/^P?DPW?16KD$/, 1]],
  },
  xilinx: {
    command: 'synth_xilinx -flatten -noiopad',
    flops: [[/^FD[CPRS]E(_1)?$/, 1]],
    logicLuts: [[/^LUT[1-6]$/, 1]],
    memoryLuts: [
      [/^RAM(32M|64M|128X1D|256X1S)$/, 4],
      [/^RAM(32X1D|64X1D|128X1S)$/, 2],
      [/^(RAM(32|64)X1S|SRL16E|SRLC32E)$/, 1],
    ],
    // In blocks of 18 kbit.
    blockRams: [
      [/^RAMB18/, 1],
      [/^RAMB36/, 2],
    ],
  },
} as const satisfies Record<string, Fpga>;

export type FpgaTarget = keyof typeof FPGAS;
export type Target = 'generic' | 'asic' | FpgaTarget;

export const TARGETS: readonly Target[] = [
  'generic',
  'asic',
  ...(Object.keys(FPGAS) as FpgaTarget[]),
];

/** The iCE40 devices that a design can be routed on, each in its package with the most pins. */
export const ICE40_PACKAGES = {
  hx1k: 'tq144',
  hx8k: 'ct256',
  lp1k: 'cm121',
  lp8k: 'cm225',
  up5k: 'sg48',
} as const;

export type Ice40Device = keyof typeof ICE40_PACKAGES;

export const ICE40_DEVICES = Object.keys(ICE40_PACKAGES) as Ice40Device[];
export const DEFAULT_DEVICE: Ice40Device = 'hx8k';
