// The parts of the virtual-channel router that can be swapped; see docs/vc-routers.md.
import type { Entry, Table } from './entry.ts';

const EXAMPLE = 'network --size 2x2 --pipeline sequential';

export const VC_ALLOCATORS = {
  'input-first': {
    summary: 'Each head picks a free VC, then each VC picks one head',
    example: `${EXAMPLE} --ordering any --vc-allocator input-first`,
  },
  'output-first': {
    summary: 'Each free VC picks a head, then each head picks one of those VCs',
    example: `${EXAMPLE} --ordering any --vc-allocator output-first`,
  },
  'free-vc-queue': {
    summary: 'An output offers only the VC that has been free longest, so heads need no arbiters',
    example: `${EXAMPLE} --ordering any --vc-allocator free-vc-queue`,
  },
} satisfies Table;

export type VcAllocatorKind = keyof typeof VC_ALLOCATORS;

export const CROSSBARS = {
  'port-crossbar': {
    summary: 'The VCs of an input share one crossbar input',
    example: `${EXAMPLE} --crossbar port-crossbar`,
  },
  'unrestricted-crossbar': {
    summary: 'Every input VC has a crossbar input, so only outputs arbitrate',
    example: `${EXAMPLE} --crossbar unrestricted-crossbar`,
  },
} satisfies Table;

export type CrossbarKind = keyof typeof CROSSBARS;

interface EjectionEntry extends Entry {
  /** How many sinks it has, where that many inputs reach the endpoint port. */
  sinks(inputs: number, vcs: number): number;
}

export const EJECTIONS = {
  'local-port': {
    summary: 'Packets leave by an ordinary output, one at a time',
    example: `${EXAMPLE} --ejection local-port`,
    sinks: () => 0,
  },
  'ideal-sink': {
    summary: 'A sink for every input VC, so that arrived flits never compete',
    example: `${EXAMPLE} --ejection ideal-sink`,
    sinks: (inputs, vcs) => inputs * vcs,
  },
  'p-sink': {
    summary: 'As many sinks as inputs, each open to any of them',
    example: `${EXAMPLE} --ejection p-sink`,
    sinks: (inputs) => inputs,
  },
  'coupled-p-sink': {
    summary: 'One sink for each input, with no crossbar before them',
    example: `${EXAMPLE} --ejection coupled-p-sink`,
    sinks: (inputs) => inputs,
  },
} satisfies Table<EjectionEntry>;

export type EjectionKind = keyof typeof EJECTIONS;
