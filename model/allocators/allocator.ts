import type { AllocatorKind } from '../../design/catalog/allocators.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { BacklogSlip } from './backlog-slip.ts';
import type { AllocatorBank } from './bank.ts';
import { ClassPriority } from './class-priority.ts';
import { matchingPairs } from './pairs.ts';
import { Pim1, Spaa } from './random.ts';
import { RequestGrantAccept } from './request-grant-accept.ts';
import { SeparableInputFirst } from './separable-input-first.ts';
import { SeparableOutputFirst } from './separable-output-first.ts';
import { Eislip, Islip } from './slip.ts';
import { Sparoflo } from './sparoflo.ts';
import { Wavefront } from './wavefront.ts';

type BankMaker = (spec: AllocatorSpec, allocators: number) => AllocatorBank;

const MODELS: Record<AllocatorKind, BankMaker> = {
  'separable-input-first': (spec, allocators) => new SeparableInputFirst(spec, allocators),
  'separable-output-first': matchingPairs(SeparableOutputFirst),
  wavefront: matchingPairs(Wavefront),
  pim1: matchingPairs(Pim1),
  spaa: (spec, allocators) => new Spaa(spec, allocators),
  'request-grant-accept': (spec, allocators) => new RequestGrantAccept(spec, allocators),
  sparoflo: matchingPairs(Sparoflo),
  islip: matchingPairs(Islip),
  eislip: matchingPairs(Eislip),
  'backlog-slip': matchingPairs(BacklogSlip),
};

/** A bank of allocators, as they are after reset. */
export function allocatorBank(spec: AllocatorSpec, allocators: number): AllocatorBank {
  const bank = MODELS[spec.kind](spec, allocators);
  return spec.classVcs ? new ClassPriority(bank, spec, spec.classVcs) : bank;
}
