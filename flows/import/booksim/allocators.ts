import type { AllocatorKind } from '../../../design/catalog/allocators.ts';
import type { ArbiterKind } from '../../../design/catalog/arbiters.ts';
import type { VcAllocatorKind } from '../../../design/catalog/vc-parts.ts';
import type { Design } from '../../../design/design.ts';
import { integer } from '../../../design/options/types.ts';
import { VC_ALLOCATOR } from '../../../design/vc/parts.ts';
import type { Draft } from '../draft.ts';
import { LARGEST_INTEGER } from '../foreign-settings.ts';
import type { Booksim, Key } from './keys.ts';
import { isPiggyback } from './pipeline.ts';
import { callOf } from './syntax.ts';

interface Counterpart {
  readonly forSwitch: AllocatorKind;
  /** It is another algorithm, of about the same strength. */
  readonly standsIn?: boolean;
  /** The side that arbitrates first. */
  readonly forVcs: VcAllocatorKind;
  /** What the parameter in brackets is. Only separable allocators have arbiters. */
  readonly takes?: 'arb_type' | 'alloc_iters';
}

const ALLOCATORS: Readonly<Record<string, Counterpart>> = {
  separable_input_first: {
    forSwitch: 'separable-input-first',
    forVcs: 'input-first',
    takes: 'arb_type',
  },
  separable_output_first: {
    forSwitch: 'separable-output-first',
    forVcs: 'output-first',
    takes: 'arb_type',
  },
  islip: { forSwitch: 'islip', forVcs: 'output-first', takes: 'alloc_iters' },
  select: { forSwitch: 'islip', standsIn: true, forVcs: 'output-first', takes: 'alloc_iters' },
  pim: { forSwitch: 'pim1', forVcs: 'output-first', takes: 'alloc_iters' },
  wavefront: { forSwitch: 'wavefront', forVcs: 'input-first' },
  rr_wavefront: { forSwitch: 'wavefront', standsIn: true, forVcs: 'input-first' },
  max_size: { forSwitch: 'wavefront', standsIn: true, forVcs: 'input-first' },
  loa: { forSwitch: 'separable-input-first', standsIn: true, forVcs: 'input-first' },
};

const ARBITERS: Readonly<Record<string, ArbiterKind>> = {
  round_robin: 'round-robin',
  matrix: 'matrix',
  tree: 'tree-arbiter',
};

/** An allocator's parameter, and the key that gave it. */
function parameterOf(booksim: Booksim, allocator: Key, otherwise: Key): [Key, string] {
  const [own] = callOf(booksim.text(allocator)).parameters;
  return own === undefined ? [otherwise, booksim.text(otherwise)] : [allocator, own];
}

function counterpartOf(booksim: Booksim, key: Key): Counterpart {
  return booksim.lookUp(key, ALLOCATORS, callOf(booksim.text(key)).name);
}

function importIterations(booksim: Booksim, draft: Draft, design: Design<'network'>): void {
  const [key, value] = parameterOf(booksim, 'sw_allocator', 'alloc_iters');
  const iterations = booksim.read(key, integer(1, LARGEST_INTEGER), value);
  if (iterations === 1) return;
  if ('iterations' in design.config) {
    // As many rounds as ports match all that can be matched.
    draft.set({ iterations: Math.min(iterations, design.router.ports.length) });
  } else {
    booksim.approximated(key, `${design.config.allocator} makes one round.`);
  }
}

/** nocgen has one kind of arbiter in a router, so the first of these allocators decides. */
function arbiterOf(booksim: Booksim, separable: readonly Key[]): ArbiterKind {
  const kinds = separable.map((allocator) => {
    const [key, value] = parameterOf(booksim, allocator, 'arb_type');
    const kind = booksim.lookUp(key, ARBITERS, callOf(value).name);
    if (kind === ARBITERS.tree) booksim.approximated(key, `${kind} has its own groups.`);
    return kind;
  });
  const [kind = ARBITERS.round_robin, other = kind] = kinds;
  if (other !== kind) booksim.approximated('vc_allocator', `Its arbiters are ${kind} too.`);
  return kind;
}

function importVcAllocator(booksim: Booksim, draft: Draft, design: Design<'network'>): void {
  // Where no hop has two VCs, all allocators are an arbiter for each output VC.
  const hasChoice = VC_ALLOCATOR.name in design.config;
  if (isPiggyback(booksim)) {
    if (design.config.pipeline === 'combined-allocation') return;
    booksim.approximated('vc_allocator', 'With these delays, VCs have an allocator of their own.');
    return;
  }
  const { forVcs, takes } = counterpartOf(booksim, 'vc_allocator');
  if (hasChoice && forVcs !== VC_ALLOCATOR.default) draft.set({ [VC_ALLOCATOR.name]: forVcs });
  if (takes === 'arb_type') return;
  booksim.approximated('vc_allocator', `VCs are allocated by one separable round, ${forVcs}.`);
}

function reportHolding(booksim: Booksim, followsPackets: boolean): void {
  const holds = booksim.count('hold_switch_for_packet') > 0;
  if (!holds && !followsPackets) return;
  booksim.approximated(
    'hold_switch_for_packet',
    followsPackets
      ? "nocgen's separable allocators hold no path, but keep a packet's priority until its tail."
      : 'The switch is allocated anew for each flit.',
  );
}

/** Gives the network, whose routing decides which of the allocators' options apply. */
export function importAllocators(booksim: Booksim, draft: Draft): Design<'network'> {
  const { forSwitch, standsIn, takes } = counterpartOf(booksim, 'sw_allocator');
  if (standsIn) booksim.approximated('sw_allocator', `${forSwitch} is nocgen's nearest.`);
  draft.set({ allocator: forSwitch });
  const design = draft.design();

  if (takes === 'alloc_iters') importIterations(booksim, draft, design);
  importVcAllocator(booksim, draft, design);
  const allocators: Key[] = ['sw_allocator'];
  if (!isPiggyback(booksim)) allocators.push('vc_allocator');
  const separable = allocators.filter((key) => counterpartOf(booksim, key).takes === 'arb_type');
  const arbiter = arbiterOf(booksim, separable);
  if ('arbiter' in design.config) {
    draft.set({ arbiter });
  } else if (arbiter !== ARBITERS.round_robin) {
    booksim.approximated('vc_allocator', `Beside ${forSwitch}, its arbiters are round-robin.`);
  }
  reportHolding(booksim, forSwitch.startsWith('separable'));
  return design;
}
