import type { AllocatorDesign } from '../../../design/blocks/allocator.ts';
import { indexWidth, indices } from '../../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  equal,
  HIGH,
  lessThan,
  not,
  type Signal,
  split,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { differs, several } from './logic.ts';

export function allocatorProperties({ allocator }: AllocatorDesign, pins: Pins): Property[] {
  const { ports, vcs, isMatrix } = allocator;
  const grant = pins.read('grant');
  const elements = indices(ports * vcs);
  const dests = isMatrix ? [] : split(pins.read('dest'), indexWidth(ports));
  const destVcs = pins.has('dest_vc') ? split(pins.read('dest_vc'), indexWidth(vcs)) : [];
  const exists = (numbers: readonly Signal[], element: number, count: number): Signal =>
    numbers.length === 0 ? HIGH : lessThan(numbers[element], count);

  const asks = elements.map((element) =>
    and(
      bit(pins.read('req'), element),
      exists(dests, element, ports),
      exists(destVcs, element, vcs),
    ),
  );
  /** For each output, the elements that are granted it. */
  const winners = indices(ports).map((output) => {
    const wins = (element: number): Signal[] => {
      if (!isMatrix) return [and(bit(grant, element), equal(dests[element], output))];
      return element % vcs === output ? [bit(grant, element)] : [];
    };
    return concat(elements.flatMap(wins));
  });

  const properties: Property[] = [
    {
      name: 'only-on-request',
      claim: 'Only requests are granted',
      violated: and(grant, not(concat(asks))),
    },
    {
      name: 'one-per-input',
      claim: 'No input has two grants',
      violated: concat(split(grant, vcs).map(several)),
    },
    {
      name: 'one-per-output',
      claim: 'No output is granted twice',
      violated: concat(winners.map(several)),
    },
  ];
  if (isMatrix) return properties;
  const selects = winners.flatMap((granted) => split(granted, vcs).map(anyBit));
  return [
    ...properties,
    {
      name: 'select-matches',
      claim: 'Each output selects the input that is granted it, and no other',
      violated: differs(pins.read('select'), concat(selects)),
    },
  ];
}
