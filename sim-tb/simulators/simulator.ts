import type { Readable } from 'node:stream';
import type { PortShape } from '../../design/user-rtl.ts';
import type { Tool } from '../../flows/tool.ts';
import type { Layout } from '../pins.ts';

/** The files in a run's scratch folder. The design's name is one that no user's file will have. */
export const FILES = {
  design: 'nocgen__design.v',
  wrapper: 'wrapper.v',
  program: 'simulation',
  waves: 'waves.vcd',
} as const;

/** A module with so many instances that its code should be compiled once and shared. */
export interface RepeatedModule {
  readonly name: string;
  readonly pins: readonly string[];
}

/** A user's Verilog, as `FILES.design` in a scratch folder. */
export interface Sources {
  readonly folder: string;
  readonly includeFolders: readonly string[];
  readonly top: string;
}

export interface Inspection {
  readonly ports: readonly PortShape[];
  /** With its includes and macros expanded, so that this text alone decides the build. */
  readonly verilog: string;
}

export interface Build {
  /** Holds `FILES.design` and `FILES.wrapper`, and is to hold `FILES.program`. */
  readonly folder: string;
  readonly layout: Layout;
  /** Whether the program writes `FILES.waves`. */
  readonly trace: boolean;
  readonly repeated: readonly RepeatedModule[];
  readonly systemVerilog: boolean;
}

/** The output words of some consecutive cycles. */
export interface Samples {
  readonly values: Int32Array;
  /** Set bits mark hexadecimal digits that hold an X or a Z. */
  readonly unknown?: Int32Array;
}

export interface Simulator {
  readonly tool: Tool;
  inspect(sources: Sources): Promise<Inspection>;
  /** Its version, its templates and all else that decides the program, beyond the Verilog. */
  ingredients(build: Build): Promise<unknown>;
  compile(build: Build): Promise<void>;
  /** The program, and its arguments, to run in the build's folder. */
  command(build: Build, seed: number): readonly [string, ...string[]];
  /** Some cycles of input words, as the program reads them from its standard input. */
  encode(inputs: Int32Array, layout: Layout): Uint8Array | string;
  /** The file descriptor on which the program writes its outputs. */
  readonly channel: 1 | 3;
  /** Whole cycles as they come. Anything else on the channel goes to `log`. */
  decode(channel: Readable, layout: Layout, log: (text: string) => void): AsyncIterable<Samples>;
}
