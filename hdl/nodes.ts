import type { Origin } from './error.ts';

/** A value of `width` bits: a node in a circuit's graph. */
export type Signal = Constant | Operation | Named;

/** A signal that has a name in the Verilog. */
export type Named = Input | Wire | Register | InstanceOutput;

export type Operation = Not | Bitwise | Reduce | Binary | Mux | Slice | Concat | Repeat | Read;

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly width: number;
}

export interface Declaration {
  readonly name: string;
  /** Written as a comment beside the declaration. */
  readonly note?: string | undefined;
  /** Rises as things are declared or driven, so that the Verilog follows the generator's order. */
  readonly order: number;
  readonly origin: Origin;
}

export interface Constant extends Node<'constant'> {
  readonly value: bigint;
}

export interface Not extends Node<'not'> {
  readonly operand: Signal;
}

export type BitwiseOperator = '&' | '|' | '^';

export interface Bitwise extends Node<'bitwise'> {
  readonly operator: BitwiseOperator;
  readonly operands: readonly Signal[];
}

export interface Reduce extends Node<'reduce'> {
  readonly operator: BitwiseOperator;
  readonly operand: Signal;
}

export interface Binary extends Node<'binary'> {
  readonly operator: '+' | '-' | '==' | '<';
  readonly left: Signal;
  readonly right: Signal;
}

export interface Mux extends Node<'mux'> {
  readonly condition: Signal;
  readonly whenTrue: Signal;
  readonly whenFalse: Signal;
}

export interface Slice extends Node<'slice'> {
  readonly operand: Signal;
  readonly offset: number;
}

export interface Concat extends Node<'concat'> {
  /** Least significant first. */
  readonly parts: readonly Signal[];
}

export interface Repeat extends Node<'repeat'> {
  readonly operand: Signal;
  readonly count: number;
}

export interface Read extends Node<'read'> {
  readonly memory: Memory;
  readonly address: Signal;
}

export interface Input extends Node<'input'>, Declaration {}

export interface Wire extends Node<'wire'>, Declaration {
  readonly driver: Signal | undefined;
  drive(value: Signal): void;
}

export interface Register extends Node<'register'>, Declaration {
  /** The value after `rst`; a register without one keeps whatever it held. */
  readonly reset: bigint | undefined;
  /** A stage of a synchronizer, which tools must keep whole and close together. */
  readonly synchronizes: boolean;
  readonly update: { readonly value: Signal; readonly enable: Signal | undefined } | undefined;
  next(value: Signal, enable?: Signal): void;
}

export interface InstanceOutput extends Node<'instance-output'> {
  readonly instance: Instance;
  readonly port: string;
}

export interface Instance extends Declaration {
  readonly kind: 'instance';
  readonly module: Module;
  /** Whose clock and reset it gets. */
  readonly domain: Domain;
  readonly inputs: ReadonlyMap<string, Signal>;
  readonly outputs: ReadonlyMap<string, InstanceOutput>;
  output(port: string): Signal;
}

export interface Memory extends Declaration {
  readonly kind: 'memory';
  readonly width: number;
  readonly depth: number;
  /** For FPGA tools. A block RAM may return anything from the word that is being written. */
  readonly style: 'distributed' | 'block' | undefined;
  readonly write: { readonly enable: Signal; readonly address: Signal; readonly data: Signal };
  read(address: Signal): Signal;
}

/** Anything that a module's outputs can lead back to. */
export type Element = Signal | Instance | Memory;

export interface Port {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: number;
  readonly note?: string | undefined;
}

/** A clock and its reset: the inputs `NAME_clk` and `NAME_rst`. */
export interface Domain {
  readonly name: string;
}

export interface ResetStyle {
  readonly asynchronous: boolean;
  readonly activeLow: boolean;
}

/** A checked circuit. Clocks and resets are implicit, and are not among its ports. */
export interface Module {
  readonly name: string;
  readonly description: string;
  readonly ports: readonly Port[];
  readonly inputs: ReadonlyMap<string, Input>;
  readonly outputs: ReadonlyMap<string, Signal>;
  /** Everything that an output depends on, at once or through state. The rest is dropped. */
  readonly elements: readonly Element[];
  /** For each output, the inputs that reach it within a cycle. */
  readonly paths: ReadonlyMap<string, ReadonlySet<string>>;
  readonly usesClock: boolean;
  readonly usesReset: boolean;
  /** Those beside the main one. Only a top module has any. */
  readonly domains: readonly Domain[];
  /** The inputs that may come from another domain, and why that is safe. */
  readonly foreignInputs: ReadonlyMap<string, 'synchronized' | 'held'>;
  /** The domain of each bus, by what its ports' names start with. */
  readonly buses: ReadonlyMap<string, Domain>;
  /** The same for buses that share each port as a vector, the first in the low bits. */
  readonly packedBuses: ReadonlyMap<string, readonly Domain[]>;
  /** The top module's counts for all below it. */
  readonly resetStyle: ResetStyle;
}
