import { indices } from '../../design/numbers.ts';
import type { EndpointClocks } from '../../design/streams.ts';
import type { DomainPins, Pins } from '../pins.ts';

/** A block with AXI4-Stream ports, as far as its senders and receivers can tell. */
export interface StreamShape {
  readonly senders: number;
  readonly receivers: number;
  /** Each message class has that many of its own, one class after another. One by default. */
  readonly classes?: number;
  /** Whether frames of one sender and receiver keep their order. */
  readonly ordered: boolean;
  /** The design makes no promise that traffic drains. */
  readonly mayDeadlock?: boolean;
  /** The most beats that a frame may have. */
  readonly maxFrame?: number | undefined;
  /** Numbers below those counts at which nothing is attached. */
  readonly dead: ReadonlySet<number>;
  /** The flows that senders take, if not all. */
  readonly admits?: ((source: number, destination: number) => boolean) | undefined;
  readonly clocks?: EndpointClocks;
}

/** The senders and the receivers of all classes together. */
export function endpointsOf({
  senders,
  receivers,
  classes = 1,
}: StreamShape): Pick<StreamShape, 'senders' | 'receivers'> {
  return { senders: classes * senders, receivers: classes * receivers };
}

/** Whether a sender's frame with this `tdest` is to be sent, and not swallowed. */
export function exists(shape: StreamShape, sender: number, destination: number): boolean {
  const { senders, receivers, dead, admits } = shape;
  if (destination >= receivers || dead.has(destination)) return false;
  return admits?.(sender % senders, destination) ?? true;
}

/** By endpoint. */
export function domainsOf(shape: StreamShape, { domains }: Pins): DomainPins[] {
  const { senders, receivers } = endpointsOf(shape);
  return indices(Math.max(senders, receivers)).map(
    (endpoint) => domains.find(({ name }) => name === shape.clocks?.get(endpoint)) ?? domains[0],
  );
}
