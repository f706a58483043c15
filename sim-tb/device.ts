// The Verilog under test, and the wrapper that gives it the same pins for every simulator.
import type { Design } from '../design/design.ts';
import { isInverted, theirName, type UserRtl } from '../design/user-rtl.ts';
import { circuitOf } from '../generators/circuit.ts';
import { verilogOf } from '../generators/verilog.ts';
import { type Module, type Port, portsOf } from '../hdl/index.ts';
import { renderText } from '../templates/render.ts';
import { CLOCK, type Layout, type PlacedPort, wordsFor } from './pins.ts';
import type { RepeatedModule } from './simulators/simulator.ts';

const MANY_INSTANCES = 8;

export interface Device {
  readonly verilog: string;
  readonly top: string;
  /** By the block's own names. */
  readonly ports: readonly Port[];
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

export function generatedDevice(design: Design): Device {
  const circuit = circuitOf(design);
  return {
    verilog: verilogOf(design, circuit),
    top: design.name,
    ports: portsOf(circuit),
    repeated: repeatedIn(circuit, design.name),
  };
}

export function wrapperOf({ top, rtl }: Device, { inputs, outputs }: Layout): string {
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
  return renderText('bench/wrapper.v', {
    top,
    clock: pinOf(CLOCK),
    inputTop: 32 * inputs.words - 1,
    outputTop: 32 * outputs.words - 1,
    inputs: inputs.ports.map(connection),
    outputs: outputs.ports.map(connection),
  });
}
