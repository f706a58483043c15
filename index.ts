// The whole public library. Whatever it exports is promised for good.
import { type Block, resolveDesign, type Settings } from './design/design.ts';
import {
  type Description,
  describeDesign,
  type NetworkDescription,
} from './generators/description.ts';
import { verilogOf } from './generators/verilog.ts';

export { type Listing, listCatalog as list } from './design/catalog/index.ts';
export { CheckError, InputError } from './design/errors.ts';
export type {
  Candidate,
  ConfigField,
  Head,
  RoutedNetwork,
  RoutingAlgorithm,
} from './design/routing/algorithm.ts';
export type { Block, Description, NetworkDescription, Settings };

/**
 * The Verilog that `nocgen BLOCK` writes. Settings have the flags' names.
 * @throws InputError if a setting is unknown, out of range or without effect.
 * @throws CheckError if a network is not free of deadlock, and `allow-deadlock` is not set.
 */
export function generate(block: Block, settings: Settings = {}): string {
  return verilogOf(resolveDesign(block, settings));
}

/** What `nocgen describe BLOCK --json` prints. */
export function describe(block: 'network', settings?: Settings): NetworkDescription;
export function describe(block: Block, settings?: Settings): Description;
export function describe(block: Block, settings: Settings = {}): Description {
  return describeDesign(resolveDesign(block, settings));
}
