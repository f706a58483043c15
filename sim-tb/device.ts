// The Verilog under test, and the wrapper that gives it the same pins for every simulator.

import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import { isInverted, theirName, type UserRtl } from '../design/user-rtl.ts';
import { circuitOf } from '../generators/circuit.ts';
import { verilogOf } from '../generators/verilog.ts';
import { type Module, portsOf } from '../hdl/index.ts';
import { CLOCK } from '../hdl/names.ts';
import { renderText } from '../templates/render.ts';
import {
  type Clocking,
  type Interface,
  isClock,
  type Layout,
  loneClockOf,
  type PlacedPort,
  wordsFor,
} from './pins.ts';
import type { RepeatedModule } from './simulators/simulator.ts';

const MANY_INSTANCES = 8;

/** Its ports go by the block's own names. */
export interface Device extends Interface {
  readonly verilog: string;
  readonly top: string;
  readonly repeated: readonly RepeatedModule[];
  /** Present if the Verilog is the user's. */
  readonly rtl?: UserRtl;
}

function repeatedIn(circuit: Module, top: string): RepeatedModule[] {
  const counts = new Map<Module, number>();
  for (const element of circuit.elements) {
    if (element.kind !== 'instance') continue;
    counts.set(element.module, (counts.get(element.module) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count >= MANY_INSTANCES)
    .map(([module]) => ({
      name: `${top}_${module.name}`,
      pins: portsOf(module, false, circuit.resetStyle)
        .map((port) => port.name)
        .filter((name) => name !== CLOCK),
    }));
}

export function clockingOf(design: Design): Clocking {
  return { domains: clockDomainsOf(design), reset: design.reset };
}

export function generatedDevice(design: Design): Device {
  const circuit = circuitOf(design);
  return {
    verilog: verilogOf(design, circuit),
    top: design.name,
    ports: portsOf(circuit),
    clocking: clockingOf(design),
    repeated: repeatedIn(circuit, design.name),
  };
}

export function wrapperOf({ top, rtl }: Device, { clocking, inputs, outputs }: Layout): string {
  const pinOf = (name: string): string => (rtl ? theirName(rtl, name) : name);
  const connection = ({ name, width, word }: PlacedPort): object => ({
    name,
    width,
    pin: pinOf(name),
    inverted: rtl !== undefined && isInverted(rtl, name),
    top: width - 1,
    offset: 32 * word,
    end: 32 * word + width,
    padding: 32 * wordsFor(width) - width,
  });
  const loneClock = loneClockOf(clocking);
  return renderText('bench/wrapper.v', {
    top,
    loneClock: loneClock && pinOf(loneClock),
    clocks: inputs.ports.filter((port) => isClock(clocking, port)).map(connection),
    inputTop: 32 * inputs.words - 1,
    outputTop: 32 * outputs.words - 1,
    inputs: inputs.ports.filter((port) => !isClock(clocking, port)).map(connection),
    outputs: outputs.ports.map(connection),
  });
}
