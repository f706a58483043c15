// Stimulus for the ports that a routing's control adds to a network.

import { judge } from '../../analysis/deadlock/verdict.ts';
import { underFaults } from '../../analysis/under-faults.ts';
import { type Design, resolveDesign } from '../../design/design.ts';
import { CheckError, InputError } from '../../design/errors.ts';
import type { ConfigField } from '../../design/routing/algorithm.ts';
import { faultLinkBit } from '../../design/routing/blocked.ts';
import type { Control } from '../../design/routing/control.ts';
import { TURN_MODELS } from '../../design/routing/lbdr-options.ts';
import { faultsSetting, possibleFaults } from '../../design/topologies/faults.ts';
import type { Setting } from '../bench.ts';
import { oneOf } from '../draw.ts';

export interface AddedStimulus {
  /** Cycles at the start in which the network must be left idle. */
  readonly setUpCycles: number;
  /** Sets the added inputs for this cycle. */
  drive(cycle: number): void;
}

type Maker = (
  design: Design<'network'>,
  setting: Setting,
  inputs: readonly string[],
) => AddedStimulus;

const NOTHING: AddedStimulus = { setUpCycles: 0, drive() {} };

/** How often a pin that moves beads changes: slowly enough for a bead to cross a column. */
const BEAD_PIN_CHANGE = 0.05;

const moveBeads: Maker = (_design, { pins, random }, inputs) => ({
  setUpCycles: 0,
  drive() {
    for (const pin of inputs.map((name) => pins.pin(name))) {
      for (let column = 0; column < pin.width; column++) {
        if (random.chance(BEAD_PIN_CHANGE)) pin.setBit(column, !pin.bit(column));
      }
    }
  },
});

/** Of the links that could die, those to make other tables for. */
const FAULTS_TRIED = 3;

/** The configurations of the turn models that cover the design, or of its routes round a fault. */
function legalConfigs(design: Design<'network'>): (readonly ConfigField[])[] {
  const { config, topology, router } = design;
  const faults = possibleFaults(topology, 'link').slice(0, FAULTS_TRIED);
  const changes = [
    ...Object.keys(TURN_MODELS).map((turns) => ({ ban: undefined, turns })),
    ...faults.map((fault) => ({ faults: faultsSetting(config, [fault]) })),
  ];
  const others = changes.flatMap((change) => {
    try {
      return [resolveDesign('network', { ...config, ...change }).router.routing.config];
    } catch (error) {
      if (error instanceof InputError || error instanceof CheckError) return [];
      throw error;
    }
  });
  return others.length > 0 ? others : [router.routing.config];
}

/** Loads other routing before any traffic, and then keeps the pins busy without effect. */
const loadAnother: Maker = (design, { pins, random }) => {
  const { routers } = design.topology;
  const choices = legalConfigs(design);
  const fields = oneOf(random, choices);
  const [valid, target, data] = ['valid', 'router', 'data'].map((pin) => pins.pin(`config_${pin}`));
  return {
    setUpCycles: routers,
    drive(cycle) {
      target.value = cycle < routers ? cycle : random.word();
      valid.value = Number(cycle < routers || random.chance(0.5));
      data.scramble(random);
      if (valid.value === 0 || target.value >= routers) return;
      let offset = 0;
      for (const field of fields) {
        data.setField(offset, field.width, field.valueAt(target.value));
        offset += field.width;
      }
    },
  };
};

const MOST_FAULTS = 3;

/** Reports a few faults from reset on, as many of them as leave the network free of deadlock. */
const breakSomething: Maker = (design, { pins, random }) => {
  const { topology } = design;
  const candidates = possibleFaults(topology);
  const draw = () => oneOf(random, candidates);
  const faults = Array.from({ length: random.below(MOST_FAULTS + 1) }, draw);
  while (faults.length > 0 && judge(underFaults(design, faults)).verdict !== 'free') faults.pop();
  for (const [one, other] of faults) {
    if (other === undefined) pins.pin('fault_router').setBit(one, true);
    else pins.pin('fault_link').setBit(faultLinkBit(topology, one, other), true);
  }
  return NOTHING;
};

const STIMULI: Record<Control['kind'], Maker> = {
  constant: () => NOTHING,
  loaded: loadAnother,
  beads: moveBeads,
  faults: breakSomething,
};

export const addedStimulus: Maker = (design, setting, inputs) =>
  STIMULI[design.router.routing.control.kind](design, setting, inputs);
