// How the bench reaches a module's clocks and resets. Every reset is the bench's own, and so is a
// lone clock. Several clocks are pins of the checker's, so that the solver chooses every edge.
import { clocksOf, type Module, type Port, portsOf, resetsOf } from '../../hdl/index.ts';
import { CLOCK, RESET } from '../../hdl/names.ts';

/** A port of the module, by the bench's name for it. */
export interface BenchPort extends Port {
  readonly theirs: string;
  readonly inverted: boolean;
  /** The level of an input while the bench is in reset. Without one it may be anything. */
  readonly inReset?: "1'b1" | "1'b0" | undefined;
}

/** Domains go by number, from 0 for the main one. */
export const edgePin = (domain: number): string => `edge${domain}`;

export function hasSeveralClocks(module: Module): boolean {
  return module.domains.length > 0;
}

export function benchPortsOf(module: Module): BenchPort[] {
  const [clocks, resets] = [clocksOf(module), resetsOf(module)];
  const isSeveral = hasSeveralClocks(module);
  const benchName = (port: string): string => {
    if (resets.includes(port)) return RESET;
    return isSeveral && clocks.includes(port) ? edgePin(clocks.indexOf(port)) : port;
  };
  const levelInReset = (port: string): BenchPort['inReset'] => {
    if (!isSeveral || resets.includes(port)) return undefined;
    return clocks.includes(port) ? "1'b1" : "1'b0";
  };
  return portsOf(module).map((port) => ({
    ...port,
    name: benchName(port.name),
    theirs: port.name,
    inverted: module.resetStyle.activeLow && resets.includes(port.name),
    inReset: levelInReset(port.name),
  }));
}

/** The pins that a checker drives or watches. */
export function checkedPortsOf(module: Module): readonly Port[] {
  return benchPortsOf(module).filter(({ name }) => name !== CLOCK && name !== RESET);
}
