// The network's fault inputs, and what each router is shown of them.
import { faultLinkBit, lastLinks } from '../../../design/routing/blocked.ts';
import type { Link } from '../../../design/topologies/topology.ts';
import { bit, HIGH, named, or, type Signal } from '../../../hdl/index.ts';
import { configPin } from '../../routers/pins.ts';
import type { Fields } from '../features.ts';
import type { ControlCircuit } from './control.ts';
import { constants } from './pins.ts';

export const faultInputs: ControlCircuit = {
  inRouter: constants.inRouter,
  inNetwork(io, { topology, router: { routing } }) {
    const { control, config } = routing;
    if (control.kind !== 'faults') throw new Error('this routing has no fault inputs');
    const { routers, position } = topology;
    const axes = position.map(({ name }) => `+${name}`).join(', ');
    const routerPins = io.input('fault_router', routers, 'the router is dead');
    const linkPins = io.input(
      'fault_link',
      routers * position.length,
      `for each router, its link towards ${axes} is dead`,
    );

    const failures = new Map<Link | undefined, Signal>();
    const byBit = new Map<number, Signal>();
    for (const link of topology.links) {
      const [one, other] = [link.from.router, link.to.router];
      const index = faultLinkBit(topology, one, other);
      const causes = [bit(linkPins, index), bit(routerPins, one), bit(routerPins, other)];
      const isDead = byBit.get(index) ?? named(`link${one}_${other}_dead`, or(...causes));
      byBit.set(index, isDead);
      failures.set(link, isDead);
    }

    const lastLink = lastLinks(topology);
    const pinsOf = (router: number): Fields =>
      Object.fromEntries(
        control.paths.map((path, index) => [
          configPin(config[index]),
          failures.get(lastLink(router, path)) ?? HIGH,
        ]),
      );
    return { sideband: [], pinsOf, failureOf: (link) => failures.get(link) };
  },
};
