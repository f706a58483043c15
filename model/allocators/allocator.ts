import type { AllocatorKind } from '../../design/catalog/allocators.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import type { AllocatorBank } from './bank.ts';
import { SeparableInputFirst } from './separable-input-first.ts';

type BankMaker = (spec: AllocatorSpec, allocators: number) => AllocatorBank;

const MODELS: Record<AllocatorKind, BankMaker> = {
  'separable-input-first': (spec, allocators) => new SeparableInputFirst(spec, allocators),
};

/** A bank of allocators, as they are after reset. */
export function allocatorBank(spec: AllocatorSpec, allocators: number): AllocatorBank {
  return MODELS[spec.kind](spec, allocators);
}
