/**
 * A piece of the interconnect, between a port's pins and the networks. No output pin depends on an
 * input pin, so a cycle is two passes: `show` from the networks outwards, and `step` back inwards.
 */
export interface Part {
  /** Drives the wires that run towards the pins. */
  show(): void;
  /** Drives the wires that run towards the networks, and takes the clock edge. */
  step(): void;
}
