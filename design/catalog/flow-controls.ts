import type { Entry } from './entry.ts';

export interface FlowControlEntry extends Entry {
  /** The wire on which the receiver answers, with a bit for each VC. */
  readonly pin: string;
  /** That wire is a level, high after reset, and not a pulse for each flit. */
  readonly isLevel: boolean;
  /** A flit stays on the link until a cycle in which that wire is high. */
  readonly isHandshake: boolean;
  /** The rule, for the banner of a lone router. */
  readonly rule: string;
}

const TABLE = {
  credit: {
    summary: 'The sender counts the free slots downstream',
    example: 'network --size 2x2 --flow-control credit',
    pin: 'credit',
    isLevel: false,
    isHandshake: false,
    rule:
      'A sender starts with one credit for each slot of each VC, spends one on each flit, and ' +
      'gets one back for each cycle in which that credit pin is high.',
  },
  'ready-valid': {
    summary: 'A flit waits on the link until the receiver is ready; any depth works',
    example: 'network --size 2x2 --pipeline single-cycle --flow-control ready-valid --depth 2',
    pin: 'ready',
    isLevel: true,
    isHandshake: true,
    rule: 'A flit stays on a link until a cycle in which ready is high, and crosses in that cycle.',
  },
  'on-off': {
    summary: 'The receiver stops the sender while it still has room for what is under way',
    example: 'network --size 2x2 --pipeline single-cycle --flow-control on-off',
    pin: 'on',
    isLevel: true,
    isHandshake: false,
    rule: 'A sender starts a flit only while the on pin of its VC is high.',
  },
} satisfies Record<string, FlowControlEntry>;

export type FlowControlKind = keyof typeof TABLE;

export const FLOW_CONTROLS: Readonly<Record<FlowControlKind, FlowControlEntry>> = TABLE;
