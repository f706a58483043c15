// From a design to the modules that are proved: its top, and the parts inside that have properties.
import type { Design } from '../../design/design.ts';
import type { UserRtl } from '../../design/user-rtl.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { type Module, writeVerilog } from '../../hdl/index.ts';
import type { Specification } from './checker.ts';
import { type Part, planFor, withEquivalence } from './properties/index.ts';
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

/** Each different module of the circuit that is such a part. */
function partGoals(circuit: Module, { label, names, specification }: Part): Goal[] {
  const namesakes = [...modulesIn(circuit)].filter((module) => names.test(module.name));
  const byText = new Map(namesakes.map((module) => [writeVerilog(module, 'part'), module]));
  return [...byText].map(([verilog, module], index) => ({
    prefix: `${label}${byText.size > 1 ? `-${index + 1}` : ''}/`,
    module,
    specification,
    subject: (folder) => generatedSubject(folder, module, verilog, 'part'),
  }));
}

export function goalsOf(design: Design, rtl?: UserRtl): Goal[] {
  const module = circuitOf(design);
  const { pins, parts = [] } = planFor(design);
  if (rtl) {
    const subject: Goal['subject'] = (folder) => userSubject(folder, module, rtl);
    return [{ prefix: '', module, specification: withEquivalence(module, pins), subject }];
  }
  const subject: Goal['subject'] = (folder) =>
    generatedSubject(folder, module, verilogOf(design, module), design.name);
  return [
    ...(pins ? [{ prefix: '', module, specification: pins, subject }] : []),
    ...parts.flatMap((part) => partGoals(module, part)),
  ];
}
