import { destinationField } from '../../design/flit.ts';
import { indexWidth } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import {
  and,
  equal,
  HIGH,
  lessThan,
  named,
  not,
  resize,
  type Signal,
  shiftDown,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';

export type Fields = Readonly<Record<string, Signal>>;

/** A routing function as logic. */
export interface RouteUnit {
  /** For each output port, whether a head with these fields leaves by it. */
  ports(name: string, flit: Fields): Signal[];
  /** The fields of a flit as it leaves. */
  rewrite(flit: Fields): Fields;
}

function dimensionOrder({ address }: RouterSpec, position: readonly Signal[]): RouteUnit {
  return {
    ports(name, flit) {
      let arrived = HIGH;
      const directions = address.flatMap((digit, place) => {
        const [here, there] = [position[place], flit[destinationField(digit)]];
        const moves = [and(arrived, lessThan(here, there)), and(arrived, lessThan(there, here))];
        arrived = named(`${name}_at_${digit.name}`, and(arrived, equal(here, there)));
        return moves;
      });
      return [arrived, ...directions];
    },
    rewrite: (flit) => flit,
  };
}

function carriedRoute({ ports }: RouterSpec): RouteUnit {
  const width = indexWidth(ports.length);
  return {
    ports(_name, { state }) {
      const port = resize(state, width);
      return [...decode(port, ports.length - 1), not(lessThan(port, ports.length - 1))];
    },
    rewrite: (flit) => ({ ...flit, state: shiftDown(flit.state, width) }),
  };
}

export function routeUnit(router: RouterSpec, position: readonly Signal[]): RouteUnit {
  return router.routing.circuit === 'carried'
    ? carriedRoute(router)
    : dimensionOrder(router, position);
}
