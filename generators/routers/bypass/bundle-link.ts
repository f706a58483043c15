// Both ends of a link on which each header runs a cycle ahead of its flit.
import { bundledFields, bundleWire } from '../../../design/bypass/bundles.ts';
import type { RouterSpec } from '../../../design/router.ts';
import { anyBit, concat, delayed, resize, type Signal, struct } from '../../../hdl/index.ts';
import { type Grid, selectsOf } from '../../allocators/grid.ts';
import { choose } from '../../parts/one-hot.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { layoutsOf, type RoutedHeader, routeHeader } from './routed-header.ts';

/** The flit that arrives now. All but its payload comes straight from registers. */
export interface Arrival extends RoutedHeader {
  /** One-hot by VC. */
  readonly valid: Signal;
  readonly payload: Signal;
}

export function receiveBundled(site: Site, input: number): Arrival {
  const { router } = site;
  const { name, role } = router.ports[input];
  const { valid, flit, wires = {} } = site.pins.ports[input];
  const own = struct(router.flit.fields).unpack(flit);
  const payload = layoutsOf(router).payload.pack(own);
  const bundled = bundledFields(router.flit).map(({ name }) => [name, wires[bundleWire(name)]]);
  // An endpoint's flit is its own bundle, so its payload must wait for a cycle.
  const early =
    role === 'link'
      ? { valid: wires[bundleWire('valid')], header: Object.fromEntries(bundled), payload }
      : { valid, header: own, payload: delayed(`${name}_payload`, payload) };
  const routed = routeHeader(site, input, early.valid, early.header);
  return {
    ...routed,
    valid: delayed(`${name}_arrives`, early.valid, { reset: 0 }),
    control: delayed(`${name}_arriving_route`, routed.control),
    kept: delayed(`${name}_arriving_header`, routed.kept),
    payload: early.payload,
  };
}

/** The output VC of the input that `select` names among an output's sources, or zero. */
export function selectedVc(
  router: RouterSpec,
  output: number,
  select: Signal,
  vcs: readonly Signal[],
): Signal {
  const { outputVcs } = router.ports[output];
  if (outputVcs === 1) return anyBit(select);
  const offered = router.allocator.sources[output].map((input) => vcs[input]);
  return resize(choose(select, offered), outputVcs);
}

/** What an input puts into the two switches. */
export interface Launch {
  readonly outputVc: Signal;
  readonly header: Signal;
  /** A cycle after the rest. */
  readonly payload: Signal;
}

export type Sent = Required<Omit<PortOutputs, 'credit'>>;

/** Bundles cross a narrow switch as `paths` says. Their payloads cross the wide one a cycle later. */
export function sendBundled(router: RouterSpec, paths: Grid, launches: readonly Launch[]): Sent[] {
  const outputVcs = launches.map((launch) => launch.outputVc);
  return selectsOf(router.allocator, paths).map((select, output) => {
    const hold = (what: string, value: Signal): Signal =>
      delayed(`${router.ports[output].name}_${what}`, value, { reset: 0 });
    const sources = router.allocator.sources[output].map((input) => launches[input]);
    const valid = hold('next_valid', selectedVc(router, output, select, outputVcs));
    const headers = sources.map((source) => source.header);
    const payloads = sources.map((source) => source.payload);
    const header = hold('next_header', choose(select, headers));
    const payload = choose(hold('crossbar', select), payloads);
    const bundle = Object.entries({ valid, ...layoutsOf(router).header.unpack(header) });
    return {
      valid: hold('leaving_valid', valid),
      flit: hold('leaving_flit', concat([payload, header])),
      wires: Object.fromEntries(bundle.map(([field, value]) => [bundleWire(field), value])),
    };
  });
}
