import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import type { ArbiterKind } from '../../design/catalog/arbiters.ts';
import { defineModule, instance, type Module, type Signal } from '../../hdl/index.ts';
import { roundRobin } from './round-robin.ts';

export interface ArbiterPins {
  readonly request: Signal;
  readonly advance: Signal;
}

/** Builds the grant for two or more inputs. */
type ArbiterCircuit = (pins: ArbiterPins, choice: ArbiterChoice) => Signal;

const CIRCUITS: Record<ArbiterKind, ArbiterCircuit> = {
  'round-robin': roundRobin,
};

export function arbiterModule(choice: ArbiterChoice, inputs: number): Module {
  const description = `A ${inputs}-input ${choice.kind} arbiter.`;
  return defineModule(`arbiter${inputs}`, description, (io) => {
    const request = io.input('req', inputs);
    const advance = io.input('advance', 1, 'the grant is used: move the priority on');
    const grant = inputs === 1 ? request : CIRCUITS[choice.kind]({ request, advance }, choice);
    io.output('grant', grant, 'one-hot or zero');
  });
}

/** An arbiter inside a larger circuit. Gives its grant. */
export function arbitrate(name: string, choice: ArbiterChoice, pins: ArbiterPins): Signal {
  const { request, advance } = pins;
  if (request.width === 1) return request;
  return instance(name, arbiterModule(choice, request.width), { req: request, advance }).output(
    'grant',
  );
}
