import { clockOf, MAIN, resetOf } from '../domains.ts';
import { busOf } from '../names.ts';
import type { Domain, Module, Port } from '../nodes.ts';
import { portsOf } from './module.ts';

/** Some neighbouring bits of a port, and the clock port that times them. */
export interface ClockedBits {
  readonly port: Port;
  readonly offset: number;
  readonly width: number;
  readonly clock: string;
}

/** A top module's clock ports, the main one first. */
export function clocksOf(module: Module): string[] {
  return [MAIN, ...module.domains].map(clockOf);
}

export function resetsOf(module: Module): string[] {
  return [MAIN, ...module.domains].map((domain) => resetOf(domain, module.resetStyle));
}

/** The domains of a port's equal parts, from its low bits up. */
function domainsOf({ name }: Port, module: Module): readonly Domain[] {
  const bus = busOf(name);
  const resets = module.domains.find((domain) => resetOf(domain, module.resetStyle) === name);
  if (resets) return [resets];
  return module.packedBuses.get(bus) ?? [module.buses.get(bus) ?? MAIN];
}

/** The clock of every bit of every port but the clocks themselves. */
export function portClocksOf(module: Module): ClockedBits[] {
  const clocks = clocksOf(module);
  return portsOf(module)
    .filter(({ name }) => !clocks.includes(name))
    .flatMap((port) => {
      const domains = domainsOf(port, module);
      const width = port.width / domains.length;
      return domains.map((on, part) => ({ port, offset: part * width, width, clock: clockOf(on) }));
    });
}
