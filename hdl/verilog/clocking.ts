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
function busAttributes(clock: string, reset: string, style: ResetStyle, buses: string[]) {
  const attributes = (info: string, parameters: string): string[] =>
    buses.length === 0
      ? []
      : [
          `X_INTERFACE_INFO = "xilinx.com:signal:${info}"`,
          `X_INTERFACE_PARAMETER = "${parameters}"`,
        ];
  const associated = `ASSOCIATED_BUSIF ${buses.join(':')}, ASSOCIATED_RESET ${reset}`;
  const polarity = `POLARITY ACTIVE_${style.activeLow ? 'LOW' : 'HIGH'}`;
  return {
    clock: attributes(`clock:1.0 ${clock} CLK`, associated),
    reset: attributes(`reset:1.0 ${reset} RST`, polarity),
  };
}

function pinsOf(module: Module, domain: Domain, style: ResetStyle): ClockingPin[] {
  const [clock, reset] = [clockOf(domain), resetOf(domain, style)];
  const own = module.elements.filter((element) => domainOf(element) === domain);
  const buses = [...module.buses].filter(([, on]) => on === domain).map(([bus]) => bus);
  const attributes = busAttributes(clock, reset, style, buses);
  return [
    { name: clock, isUsed: own.some(usesClock), attributes: attributes.clock },
    { name: reset, isUsed: own.some(usesReset), attributes: attributes.reset },
  ];
}

/** A top module has the clock and the reset of each domain, even if it does not use them. */
export function clockingPins(module: Module, isTop: boolean, style: ResetStyle): ClockingPin[] {
  const pins = [MAIN, ...module.domains].flatMap((domain) => pinsOf(module, domain, style));
  return pins.filter((pin) => isTop || pin.isUsed);
}
