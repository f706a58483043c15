// The named parts of a circuit. They belong to whichever module's outputs lead back to them.
import { constant, isOnes, requirePositiveWidth, requireWidth } from './bits.ts';
import { MAIN } from './domains.ts';
import { CircuitError, captureOrigin } from './error.ts';
import { isIdentifier } from './names.ts';
import type {
  Declaration,
  Domain,
  Instance,
  InstanceOutput,
  Memory,
  Module,
  Register,
  Signal,
  Wire,
} from './nodes.ts';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

let declarations = 0;

export function declaration(name: string, note?: string): Declaration {
  if (!isIdentifier(name)) throw new CircuitError(`"${name}" is not a Verilog name`);
  return { name, note, order: declarations++, origin: captureOrigin() };
}

/** A wire to be driven later, for feedback. */
export function wire(name: string, width: number, note?: string): Wire {
  requirePositiveWidth(`wire ${name}`, width);
  const node: Mutable<Wire> = {
    kind: 'wire',
    width,
    ...declaration(name, note),
    driver: undefined,
    drive(value: Signal): void {
      if (node.driver) throw new CircuitError(`wire ${name} is driven twice`);
      requireWidth(`the driver of wire ${name}`, value, width);
      node.driver = value;
      node.order = declarations++;
    },
  };
  return node;
}

/** Gives a value a name in the Verilog. A constant stays as it is, so that it still folds. */
export function named(name: string, value: Signal, note?: string): Signal {
  if (value.kind === 'constant') return value;
  const node = wire(name, value.width, note);
  node.drive(value);
  return node;
}

export interface RegisterOptions {
  readonly reset?: number | bigint;
  readonly synchronizes?: boolean;
  readonly note?: string;
}

/** A register; call `next` once to say what it loads, and when. */
export function register(name: string, width: number, options: RegisterOptions = {}): Register {
  requirePositiveWidth(`register ${name}`, width);
  const node: Mutable<Register> = {
    kind: 'register',
    width,
    ...declaration(name, options.note),
    reset: options.reset === undefined ? undefined : constant(options.reset, width).value,
    synchronizes: options.synchronizes ?? false,
    update: undefined,
    next(value: Signal, enable?: Signal): void {
      if (node.update) throw new CircuitError(`register ${name} is driven twice`);
      requireWidth(`the next value of register ${name}`, value, width);
      if (enable) requireWidth(`the enable of register ${name}`, enable, 1);
      node.update = { value, enable: enable && isOnes(enable) ? undefined : enable };
    },
  };
  return node;
}

/** The value one cycle later. A constant that equals the reset value needs no register. */
export function delayed(name: string, value: Signal, options: RegisterOptions = {}): Signal {
  const { reset } = options;
  if (value.kind === 'constant' && value.value === BigInt(reset ?? value.value)) return value;
  const node = register(name, value.width, options);
  node.next(value);
  return node;
}

export interface MemoryOptions {
  readonly depth: number;
  readonly write: Memory['write'];
  readonly style?: Memory['style'];
  readonly note?: string;
}

/** An array with one write port. Reads are asynchronous; register one for a block RAM. */
export function memory(name: string, options: MemoryOptions): Memory {
  const { depth, write, style, note } = options;
  const addressWidth = Math.max(1, Math.ceil(Math.log2(depth)));
  requireWidth(`the write enable of memory ${name}`, write.enable, 1);
  requireWidth(`the write address of memory ${name}`, write.address, addressWidth);
  const node: Memory = {
    kind: 'memory',
    width: write.data.width,
    ...declaration(name, note),
    depth,
    style,
    write,
    read(address: Signal): Signal {
      requireWidth(`a read address of memory ${name}`, address, addressWidth);
      return { kind: 'read', width: node.width, memory: node, address };
    },
  };
  return node;
}

function checkConnections(module: Module, inputs: ReadonlyMap<string, Signal>): void {
  if (module.domains.length > 0) {
    throw new CircuitError(`${module.name} has several clocks, so it must be the top module`);
  }
  for (const [port, { width }] of module.inputs) {
    const signal = inputs.get(port);
    if (!signal) throw new CircuitError(`input ${port} of ${module.name} is not driven`);
    requireWidth(`input ${port} of ${module.name}`, signal, width);
  }
  for (const port of inputs.keys()) {
    if (!module.inputs.has(port)) throw new CircuitError(`${module.name} has no input ${port}`);
  }
}

/** An instance on the module's own clock. */
export function instance(
  name: string,
  module: Module,
  connections: Readonly<Record<string, Signal>>,
  note?: string,
): Instance {
  return instanceIn(MAIN, name, module, connections, note);
}

/** An instance whose clock and reset are the domain's. */
export function instanceIn(
  domain: Domain,
  name: string,
  module: Module,
  connections: Readonly<Record<string, Signal>>,
  note?: string,
): Instance {
  const inputs = new Map(Object.entries(connections));
  checkConnections(module, inputs);
  const outputs = new Map<string, InstanceOutput>();
  const node: Instance = {
    kind: 'instance',
    ...declaration(name, note),
    module,
    domain,
    inputs,
    outputs,
    output(port: string): Signal {
      const signal = outputs.get(port);
      if (!signal) throw new CircuitError(`${module.name} has no output ${port}`);
      return signal;
    },
  };
  for (const [port, { width }] of module.outputs) {
    outputs.set(port, { kind: 'instance-output', width, instance: node, port });
  }
  return node;
}
