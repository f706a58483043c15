import type { AxiDesign } from '../../design/axi/design.ts';
import { indices } from '../../design/numbers.ts';
import {
  allBits,
  and,
  anyBit,
  bit,
  concat,
  defineModule,
  equal,
  type Module,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';
import { lowestSet } from '../parts/one-hot.ts';

const DESCRIPTION = `Notes the ID and target of each transaction under way. One path keeps its order, \
so an ID's answers come in order as long as it has one target at a time.`;

/** It has a slot for each transaction and not for each ID, so that wide IDs cost little. */
export const openTable = builtOnce(({ outstanding, idWidth, networks }: AxiDesign): Module => {
  return defineModule('open_table', DESCRIPTION, (io) => {
    const id = io.input('id', idWidth, 'of the next transaction');
    const target = io.input('target', networks.write.addressWidth);
    const starts = io.input('starts', 1);
    const endedId = io.input('ended_id', idWidth);
    const ends = io.input('ends', 1);

    const used = register('used', outstanding, { reset: 0 });
    const free = named('free', not(used));
    const filled = named('filled', when(starts, lowestSet(free)));
    const slots = indices(outstanding).map((index) => {
      const slot = {
        id: register(`id${index}`, id.width),
        target: register(`target${index}`, target.width),
      };
      // A free slot may hold anything, so its enable need not wait for `starts`.
      slot.id.next(id, bit(free, index));
      slot.target.next(target, bit(free, index));
      return slot;
    });
    const usedWhere = (name: string, holds: (slot: (typeof slots)[number]) => Signal): Signal =>
      named(name, and(used, concat(slots.map(holds))));
    const rivals = usedWhere('rivals', (slot) =>
      and(equal(slot.id, id), not(equal(slot.target, target))),
    );
    const answered = usedWhere('answered', (slot) => equal(slot.id, endedId));
    const emptied = named('emptied', when(ends, lowestSet(answered)));
    used.next(or(and(used, not(emptied)), filled));

    io.output('may_start', and(not(allBits(used)), not(anyBit(rivals))));
    io.output('is_empty', not(anyBit(used)));
  });
});
