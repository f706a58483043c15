// What runs on a link: the one declaration that pins, fabric, model and bench all follow.
import { FLOW_CONTROLS, type FlowControlKind } from './catalog/flow-controls.ts';

/** A signal of a link. Port `P` has it twice, as `P_in_NAME` and as `P_out_NAME`. */
export interface LinkWire {
  readonly name: string;
  readonly width: number;
  /** With the flits, from `out` to `in`, or against them. */
  readonly runs: 'forward' | 'back';
  /** What a link's registers hold after reset. A flit needs nothing, as its valid bit gates it. */
  readonly reset?: number;
}

/** A wire that a pipeline adds. It has at most 32 bits, and is zero while it has nothing to say. */
export type AddedWire = Omit<LinkWire, 'reset'>;

export interface LinkProtocol {
  readonly flowControl: FlowControlKind;
  /** With `on-off`: the most cycles from one with `on` high at a sender to a flit on its pins. */
  readonly onLag: number;
  readonly wires: readonly AddedWire[];
}

/** What every endpoint speaks, whatever the routers use among themselves. */
export const PLAIN_CREDITS: LinkProtocol = { flowControl: 'credit', onLag: 0, wires: [] };

/** The valid bits, the flit, the flow control's answer, and then the added wires. */
export function linkWires(protocol: LinkProtocol, vcs: number, flitWidth: number): LinkWire[] {
  const { pin, isLevel } = FLOW_CONTROLS[protocol.flowControl];
  return [
    { name: 'valid', width: vcs, runs: 'forward', reset: 0 },
    { name: 'flit', width: flitWidth, runs: 'forward' },
    { name: pin, width: vcs, runs: 'back', reset: isLevel ? 2 ** vcs - 1 : 0 },
    ...protocol.wires.map((wire) => ({ ...wire, reset: 0 })),
  ];
}
