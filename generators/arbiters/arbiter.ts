import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { ARBITERS, type ArbiterKind, groupSizeOf } from '../../design/catalog/arbiters.ts';
import { isLevelArbiter } from '../../design/congestion/settings.ts';
import { counted } from '../../design/text.ts';
import type { Module, Signal } from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';
import { cyclicPrefix } from './cyclic-prefix.ts';
import { fixed } from './fixed.ts';
import { holding } from './hold.ts';
import { lastGrant } from './last-grant.ts';
import { cais, congestionWrr } from './levelled.ts';
import { localFcfs, matrix } from './matrix.ts';
import { type Arbiter, type ArbiterPins, asModule, grantFrom } from './pins.ts';
import { ppe } from './ppe.ts';
import { groupedIprra, iprra, prra } from './prra.ts';
import { roundRobin } from './round-robin.ts';
import { pingPong, switchArbiter, treeArbiter } from './trees.ts';
import { weighted } from './weighted.ts';

/** Each builds the grant for two or more inputs; a registered one also for one. */
const CIRCUITS: Record<ArbiterKind, (pins: ArbiterPins, choice: ArbiterChoice) => Signal> = {
  'round-robin': roundRobin,
  prra,
  iprra,
  giprra: (pins, choice) => groupedIprra(pins, groupSizeOf(choice)),
  ppe,
  'cyclic-prefix': cyclicPrefix,
  fixed,
  weighted: (pins, { weights = [] }) => weighted(pins, weights),
  matrix,
  'tree-arbiter': (pins, choice) => treeArbiter(pins, groupSizeOf(choice)),
  'ping-pong': pingPong,
  'switch-arbiter': switchArbiter,
  'local-fcfs': (pins, { standsAlone = false }) => localFcfs(pins, standsAlone),
  'last-grant': lastGrant,
  'congestion-wrr': congestionWrr,
  cais,
};

export function arbiterModule(choice: ArbiterChoice, inputs: number, hold = false): Module {
  const { isRegistered, alwaysHolds } = ARBITERS[choice.kind];
  const circuit: Arbiter = (pins) => CIRCUITS[choice.kind](pins, choice);
  const about = `An arbiter of ${counted(inputs, 'input')}: ${choice.kind}.`;
  const whole: Arbiter = (pins) => {
    if (inputs === 1 && !isRegistered) return pins.request;
    return hold && !alwaysHolds ? holding(circuit, pins) : circuit(pins);
  };
  return asModule('arbiter', about, inputs, whole, isLevelArbiter(choice.kind));
}

const sharedModule = builtOnce((choice: ArbiterChoice, inputs: number) =>
  arbiterModule(choice, inputs),
);

/** An arbiter inside a larger circuit. Gives its grant. */
export function arbitrate(name: string, choice: ArbiterChoice, pins: ArbiterPins): Signal {
  return grantFrom(name, (inputs) => sharedModule(choice, inputs), pins);
}
