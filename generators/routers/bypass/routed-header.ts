// A header that is routed as it comes in, and what a buffer must keep of it.
import { bundledFields } from '../../../design/bypass/bundles.ts';
import type { RouterSpec } from '../../../design/router.ts';
import { bits, concat, type Signal, type Struct, struct, zeros } from '../../../hdl/index.ts';
import type { Fields } from '../../routing/features.ts';
import { offersAt } from '../../routing/route-unit.ts';
import { impliedFields, sensorsAt } from '../header.ts';
import type { Front } from '../input-port.ts';
import type { Site } from '../site.ts';
import { storeRoute } from '../stored-route.ts';

export interface RoutedHeader {
  /** What allocation needs: `last` in bit 0, and then the route. */
  readonly control: Signal;
  /** The fields that the router cannot make up again. */
  readonly kept: Signal;
  frontOf(valid: Signal, control: Signal): Front;
  /** The whole header that leaves. `state` is that of the hop, if its offer had one. */
  restore(kept: Signal, state: Signal | undefined): Signal;
}

/** A flit is its payload, with its header above that. */
export function layoutsOf({ flit }: RouterSpec): { payload: Struct; header: Struct } {
  const header = bundledFields(flit);
  const payload = flit.fields.filter((field) => !header.includes(field));
  return { payload: struct(payload), header: struct(header) };
}

export function routeHeader(site: Site, input: number, vc: Signal, header: Fields): RoutedHeader {
  const { router, pins } = site;
  const { stateWidth } = router.routing;
  const implied = impliedFields(router, input, pins);
  const fields = { ...header, ...implied };
  const sensors = sensorsAt(router, input, {
    prefix: `${router.ports[input].name}_`,
    fields,
    vc,
    position: pins.position,
    config: site.control.config,
  });
  const route = storeRoute(router, input, offersAt(router, input, sensors));
  const isKept = (name: string): boolean =>
    name === 'state' ? route.state !== undefined : !(name in implied);
  const layout = struct(bundledFields(router.flit).filter(({ name }) => isKept(name)));
  return {
    control: concat([fields.last, ...route.bits]),
    kept: layout.pack({ ...fields, ...(route.state && { state: route.state }) }),
    frontOf(valid, control) {
      const [last, ...stored] = bits(control);
      return { valid, last, route: route.load(stored) };
    },
    restore(kept, state) {
      // An input from which no packet goes anywhere is offered no state at all.
      const added = stateWidth > 0 && { state: state ?? zeros(stateWidth) };
      return layoutsOf(router).header.pack({ ...added, ...implied, ...layout.unpack(kept) });
    },
  };
}
