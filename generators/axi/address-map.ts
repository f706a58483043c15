import { type AddressRange, lastAddress, rangeText } from '../../design/axi/address.ts';
import type { AxiDesign } from '../../design/axi/design.ts';
import {
  and,
  constant,
  defineModule,
  equal,
  HIGH,
  lessThan,
  type Module,
  named,
  not,
  or,
  type Signal,
  selectOneHot,
  slice,
} from '../../hdl/index.ts';
import { builtOnce } from '../parts/built-once.ts';

/** Looks at no address bit that it need not: an aligned power of two costs one comparison. */
export function isInRange(address: Signal, range: AddressRange): Signal {
  const ends = range.base | range.size;
  const ignored = (ends & -ends).toString(2).length - 1;
  if (ignored >= address.width) return HIGH;
  const block = slice(address, ignored, address.width - ignored);
  const [first, last] = [range.base, lastAddress(range)].map((end) =>
    constant(end >> BigInt(ignored), block.width),
  );
  if (first.value === last.value) return equal(block, first);
  return and(not(lessThan(block, first)), not(lessThan(last, block)));
}

const DESCRIPTION = 'Finds the node of the subordinate that has an address.';

export const addressMap = builtOnce((design: AxiDesign): Module => {
  const { subordinates, addressWidth, networks } = design;
  return defineModule('address_map', DESCRIPTION, (io) => {
    const address = io.input('address', addressWidth);
    const hits = subordinates.map(({ name, ranges }) =>
      named(
        `is_${name}`,
        or(...ranges.map((range) => isInRange(address, range))),
        ranges.map(rangeText).join(', '),
      ),
    );
    const nodes = subordinates.map(({ node }) => constant(node, networks.write.addressWidth));
    io.output('mapped', or(...hits));
    io.output('target', selectOneHot(hits, nodes));
  });
});
