// The clock and reset pins of a module, and what tells vendors' tools about them.
import { clockOf, domainOf, MAIN, resetOf } from '../domains.ts';
import { usesClock, usesReset } from '../module.ts';
import type { Domain, Module, ResetStyle } from '../nodes.ts';

export interface ClockingPin {
  readonly name: string;
  readonly isUsed: boolean;
  readonly attributes: readonly string[];
}

/** Vivado finds a bus by its ports' names, but must be told which clock and reset it has. */
function vivadoAttributes(module: Module, signal: string, parameters: readonly string[]): string[] {
  if (module.buses.size === 0) return [];
  return [
    `X_INTERFACE_INFO = "xilinx.com:signal:${signal}"`,
    `X_INTERFACE_PARAMETER = "${parameters.join(', ')}"`,
  ];
}

function pinsOf(module: Module, domain: Domain, style: ResetStyle): ClockingPin[] {
  const [clock, reset] = [clockOf(domain), resetOf(domain, style)];
  const own = module.elements.filter((element) => domainOf(element) === domain);
  const buses = [...module.buses].filter(([, on]) => on === domain).map(([bus]) => bus);
  const associated = [
    ...(buses.length > 0 ? [`ASSOCIATED_BUSIF ${buses.join(':')}`] : []),
    `ASSOCIATED_RESET ${reset}`,
  ];
  const polarity = `POLARITY ACTIVE_${style.activeLow ? 'LOW' : 'HIGH'}`;
  return [
    {
      name: clock,
      isUsed: own.some(usesClock),
      attributes: vivadoAttributes(module, `clock:1.0 ${clock} CLK`, associated),
    },
    {
      name: reset,
      isUsed: own.some(usesReset),
      attributes: vivadoAttributes(module, `reset:1.0 ${reset} RST`, [polarity]),
    },
  ];
}

/** A top module has the clock and the reset of each domain, even if it does not use them. */
export function clockingPins(module: Module, isTop: boolean, style: ResetStyle): ClockingPin[] {
  const pins = [MAIN, ...module.domains].flatMap((domain) => pinsOf(module, domain, style));
  return pins.filter((pin) => isTop || pin.isUsed);
}
