// From a design to the modules that are proved: its top, and the parts inside that have properties.
import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import type { UserRtl } from '../../design/user-rtl.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { type Module, withResetStyle, writeVerilog } from '../../hdl/index.ts';
import type { Specification } from './checker.ts';
import { hasSeveralClocks } from './clocking.ts';
import { crossingProperties, loneFifo } from './properties/crossing.ts';
import { CROSSING_PARTS, type Part, planFor, withEquivalence } from './properties/index.ts';
import { generatedSubject, type Subject, userSubject } from './subject.ts';

/** One module, and what is to be proved of it. */
export interface Goal {
  /** Starts each property's name. */
  readonly prefix: string;
  readonly module: Module;
  readonly specification: Specification;
  readonly subject: (folder: string) => Promise<Subject>;
}

function modulesIn(module: Module, found = new Set<Module>()): Set<Module> {
  for (const element of module.elements) {
    if (element.kind !== 'instance' || found.has(element.module)) continue;
    modulesIn(element.module, found.add(element.module));
  }
  return found;
}

/** A module on its own, with the resets that it has in the circuit. */
function goalFor(circuit: Module, label: string, part: Module, specification: Specification): Goal {
  const module = withResetStyle(part, circuit.resetStyle);
  const subject: Goal['subject'] = (folder) =>
    generatedSubject(folder, module, writeVerilog(module, 'part'), 'part');
  return { prefix: `${label}/`, module, specification, subject };
}

/** Each different module of the circuit that is such a part. */
function partGoals(circuit: Module, { label, names, specification }: Part): Goal[] {
  const namesakes = [...modulesIn(circuit)].filter((module) => names.test(module.name));
  const byText = new Map(namesakes.map((module) => [writeVerilog(module, 'part'), module]));
  return [...byText.values()].map((module, index) =>
    goalFor(circuit, byText.size > 1 ? `${label}-${index + 1}` : label, module, specification),
  );
}

function crossingGoals(circuit: Module): Goal[] {
  return [
    goalFor(circuit, 'crossing', loneFifo(), crossingProperties),
    ...CROSSING_PARTS.flatMap((part) => partGoals(circuit, part)),
  ];
}

export function goalsOf(design: Design, rtl?: UserRtl): Goal[] {
  const module = circuitOf(design);
  const { pins, parts = [] } = planFor(design);
  if (rtl && hasSeveralClocks(module)) {
    throw new InputError(
      'prove --rtl takes a design with one clock. For several, use nocgen verify --rtl.',
    );
  }
  if (rtl) {
    const subject: Goal['subject'] = (folder) => userSubject(folder, module, rtl);
    return [{ prefix: '', module, specification: withEquivalence(module, pins), subject }];
  }
  const subject: Goal['subject'] = (folder) =>
    generatedSubject(folder, module, verilogOf(design, module), design.name);
  return [
    ...(pins ? [{ prefix: '', module, specification: pins, subject }] : []),
    ...parts.flatMap((part) => partGoals(module, part)),
    ...(hasSeveralClocks(module) ? crossingGoals(module) : []),
  ];
}
