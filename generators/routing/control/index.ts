import type { Control } from '../../../design/routing/control.ts';
import type { Routing } from '../../../design/routing/routing.ts';
import { abacusInNetwork } from '../abtm/network.ts';
import { abacusInRouter } from '../abtm/router.ts';
import type { ControlCircuit } from './control.ts';
import { faultInputs } from './faults.ts';
import { constants, registers } from './pins.ts';

const CIRCUITS: Record<Control['kind'], ControlCircuit> = {
  constant: constants,
  loaded: registers,
  faults: faultInputs,
  beads: { inRouter: abacusInRouter, inNetwork: abacusInNetwork },
};

export function controlOf({ control }: Routing): ControlCircuit {
  return CIRCUITS[control.kind];
}
