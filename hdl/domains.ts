// Clock domains. A module has one clock; a top module may place instances on others.
import { CircuitError } from './error.ts';
import { inEvaluationOrder, isSignal, operandsOf, sourcesOf } from './graph.ts';
import type { Domain, Element, Instance, Module, Register, ResetStyle, Signal } from './nodes.ts';

/** The domain of `clk` and `rst`, and of whatever names no other. */
export const MAIN: Domain = { name: '' };

export const PLAIN_RESET: ResetStyle = { asynchronous: false, activeLow: false };

const prefix = ({ name }: Domain): string => (name === '' ? '' : `${name}_`);

export function clockOf(domain: Domain): string {
  return `${prefix(domain)}clk`;
}

export function resetOf(domain: Domain, { activeLow }: ResetStyle): string {
  return `${prefix(domain)}rst${activeLow ? '_n' : ''}`;
}

/** The module as a top whose resets, and those of every module below it, are of this style. */
export function withResetStyle(module: Module, resetStyle: ResetStyle): Module {
  return { ...module, resetStyle };
}

export function domainOf(element: Element): Domain {
  return element.kind === 'instance' ? element.domain : MAIN;
}

export function behindWires(signal: Signal): Signal {
  return signal.kind === 'wire' && signal.driver ? behindWires(signal.driver) : signal;
}

/** The register of an instance that drives the signal with no logic between, if one does. */
export function launcherOf(signal: Signal): { instance: Instance; register: Register } | undefined {
  const output = behindWires(signal);
  if (output.kind !== 'instance-output') return undefined;
  const register = output.instance.module.outputs.get(output.port);
  return register?.kind === 'register' ? { instance: output.instance, register } : undefined;
}

function ownDomains(signal: Signal): Domain[] {
  if (signal.kind === 'register' || signal.kind === 'read') return [MAIN];
  const isClocked = signal.kind === 'instance-output' && signal.instance.module.usesClock;
  return isClocked ? [signal.instance.domain] : [];
}

/** For each signal, the domains whose state reaches it. The module's own inputs have none. */
function domainsReaching(elements: readonly Element[]): Map<Element, ReadonlySet<Domain>> {
  const reaching = new Map<Element, ReadonlySet<Domain>>();
  for (const signal of inEvaluationOrder(elements.filter(isSignal))) {
    const inherited = operandsOf(signal).flatMap((operand) => [...(reaching.get(operand) ?? [])]);
    reaching.set(signal, new Set([...ownDomains(signal), ...inherited]));
  }
  return reaching;
}

/** What an instance takes as being of its own domain. Its synchronizers are checked on the way. */
function plainInputs({ name, origin, module, inputs }: Instance): Signal[] {
  for (const [port, signal] of inputs) {
    if (module.foreignInputs.get(port) === 'synchronized' && !launcherOf(signal)) {
      const problem = `the synchronizer on ${port} of ${name} is not fed straight from a register`;
      throw new CircuitError(problem, origin);
    }
  }
  return [...inputs].flatMap(([port, signal]) => (module.foreignInputs.has(port) ? [] : [signal]));
}

/** Refuses state that reads another domain's, but through an input that was declared for it. */
export function checkCrossings(elements: readonly Element[]): void {
  const reaching = domainsReaching(elements);
  for (const element of elements) {
    const isInstance = element.kind === 'instance' && element.module.usesClock;
    if (!isInstance && element.kind !== 'register' && element.kind !== 'memory') continue;
    const sources = element.kind === 'instance' ? plainInputs(element) : sourcesOf(element);
    const other = sources
      .flatMap((source) => [...(reaching.get(source) ?? [])])
      .find((domain) => domain !== domainOf(element));
    if (!other) continue;
    const problem = `${element.name} reads a signal of ${clockOf(other)} without a synchronizer`;
    throw new CircuitError(problem, element.origin);
  }
}
