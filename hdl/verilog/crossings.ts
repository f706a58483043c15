// The paths between a top module's clocks, under the names that they have in the Verilog.
import { behindWires, clockOf, launcherOf } from '../domains.ts';
import { CircuitError } from '../error.ts';
import { inputCones, isSignal, sourcesOf } from '../graph.ts';
import type { Instance, Module, Register } from '../nodes.ts';
import { namingOf } from './module.ts';

export interface RegisterPath {
  readonly instance: string;
  readonly register: string;
}

export interface CrossingPath {
  /** The ports of the two clocks. */
  readonly from: string;
  readonly to: string;
  readonly width: number;
  /** The register that feeds a synchronizer. Held data has none. */
  readonly source: RegisterPath | undefined;
  readonly target: RegisterPath;
}

/** The registers whose next value depends on the input. */
function readersOf(module: Module, port: string): Register[] {
  const cones = inputCones(module.elements);
  return module.elements
    .filter((element) => element.kind === 'register')
    .filter((register) =>
      sourcesOf(register)
        .filter(isSignal)
        .some((source) => cones.get(source)?.has(port)),
    );
}

export function crossingsOf(root: Module, top: string): CrossingPath[] {
  const { resetStyle } = root;
  const { names, logic } = namingOf(root, { top, isTop: true, resetStyle });
  const pathOf = (instance: Instance, register: Register): RegisterPath => ({
    instance: names.get(instance) ?? '',
    register:
      namingOf(instance.module, { top, isTop: false, resetStyle }).names.get(register) ?? '',
  });
  const into = (instance: Instance, port: string, register: Register): CrossingPath => {
    const input = instance.inputs.get(port);
    const driver = input && behindWires(input);
    if (driver?.kind !== 'instance-output') {
      throw new CircuitError(`${port} of ${instance.name} has no one clock`, instance.origin);
    }
    const launcher = register.synchronizes ? launcherOf(driver) : undefined;
    return {
      from: clockOf(driver.instance.domain),
      to: clockOf(instance.domain),
      width: register.width,
      source: launcher && pathOf(launcher.instance, launcher.register),
      target: pathOf(instance, register),
    };
  };
  return logic
    .filter((element) => element.kind === 'instance')
    .flatMap((instance) =>
      [...instance.module.foreignInputs.keys()].flatMap((port) =>
        readersOf(instance.module, port).map((register) => into(instance, port, register)),
      ),
    );
}
