// Options in, one checked and immutable design out.
import { axiBlock } from './axi/design.ts';
import type { PortEntry } from './axi/port-list.ts';
import { allocatorBlock } from './blocks/allocator.ts';
import { arbiterBlock } from './blocks/arbiter.ts';
import type { Identity } from './blocks/block.ts';
import { networkBlock } from './blocks/network.ts';
import { routerBlock } from './blocks/router.ts';
import { routingBlock } from './blocks/routing.ts';
import { switchBlock } from './blocks/switch.ts';
import { RESET_OPTIONS, readResetStyle } from './clocking.ts';
import { InputError } from './errors.ts';
import { flagsFor } from './options/command-line.ts';
import type { OptionReader } from './options/reader.ts';
import { givenValues, PRESET, readerFor } from './options/sources.ts';
import { type Option, type Setting, text } from './options/types.ts';
import { listed, shown } from './text.ts';

export const BLOCKS = {
  arbiter: arbiterBlock,
  allocator: allocatorBlock,
  switch: switchBlock,
  routing: routingBlock,
  router: routerBlock,
  network: networkBlock,
  axi: axiBlock,
} as const;

export type Block = keyof typeof BLOCKS;

export const BLOCK_NAMES = Object.keys(BLOCKS) as Block[];

type Designs = { [B in Block]: ReturnType<(typeof BLOCKS)[B]['resolve']> & Identity };

export type Design<B extends Block = Block> = Designs[B];

/** Longer names are cut or hashed by some tools, once a submodule's own name is added. */
const MAX_NAME_LENGTH = 64;

const NAME: Option<string> = {
  name: 'name',
  summary: "The top module, and the start of every other module's name (default noc_BLOCK)",
  type: text(
    `a Verilog name: a letter or _, then up to ${MAX_NAME_LENGTH - 1} letters, digits or _`,
    (name) => /^[A-Za-z_]\w*$/.test(name) && name.length <= MAX_NAME_LENGTH,
  ),
};

export function designOptions(block: Block): Option[] {
  const { options, takesPresets = true } = BLOCKS[block];
  return [...options, ...RESET_OPTIONS, NAME, ...(takesPresets ? [PRESET] : [])];
}

/** The network whose routes decide if the design can deadlock. An interconnect's four share theirs. */
export function networkOf(design: Design<'network' | 'axi'>): Design<'network'>;
export function networkOf(design: Design): Design<'network'> | undefined;
export function networkOf(design: Design): Design<'network'> | undefined {
  if (design.block === 'axi') return design.networks.write;
  return design.block === 'network' ? design : undefined;
}

/** Reads the block's options. The caller reads any others, and then refuses what is unread. */
export function readDesign<B extends Block>(block: B, options: OptionReader): Design<B> {
  const name = options.read(NAME, `noc_${block}`);
  const resolved = BLOCKS[block].resolve(options);
  const reset = readResetStyle(options);
  const args = [block, ...flagsFor(options.changed)];
  return { ...resolved, name, reset, config: options.config, args } as unknown as Design<B>;
}

/** Options by the names of their flags. */
export type Settings = Readonly<Record<string, Setting | readonly PortEntry[] | undefined>>;

export function resolveDesign<B extends Block>(block: B, settings: Settings = {}): Design<B> {
  if (!BLOCK_NAMES.includes(block)) {
    throw new InputError(`${shown(block)} is not a block: expected ${listed(BLOCK_NAMES)}.`);
  }
  const options = readerFor(designOptions(block), givenValues(settings));
  const design = readDesign(block, options);
  options.refuseUnread();
  return design;
}
