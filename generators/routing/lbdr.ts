// LBDR and LBDR-e as their papers draw them: a comparator for each direction, and a few gates.
import {
  COMPASS,
  DIRECTIONS,
  type Direction,
  entryPort,
  legsOf,
  TURNS,
  turnsFrom,
} from '../../design/routing/compass.ts';
import { SIGN_BIAS } from '../../design/routing/features.ts';
import { LBDR_BIT } from '../../design/routing/lbdr.ts';
import type { TopologyPort } from '../../design/topologies/topology.ts';
import { and, named, not, or, type Signal } from '../../hdl/index.ts';
import type { Sensors } from './features.ts';

/** The destination lies further in this direction than the router does. */
export function liesTowards(sensors: Sensors, direction: Direction): Signal {
  const { dimension, sign } = COMPASS[direction];
  return sensors.of({ kind: 'sign', subject: dimension }).variables[0].is(SIGN_BIAS + sign);
}

type Allows = (sensors: Sensors, ports: readonly TopologyPort[], direction: Direction) => Signal;

/** The packet has a turn to make after going this way, and this bit allows it. */
function turnAllowed(sensors: Sensors, direction: Direction, bitOf: typeof LBDR_BIT.ahead): Signal {
  const allows = turnsFrom(direction).map((turn) =>
    and(liesTowards(sensors, legsOf(turn)[1]), sensors.head.config[bitOf(turn)]),
  );
  return or(...allows);
}

const plain: Allows = (sensors, _ports, direction) => {
  const sideways = turnsFrom(direction).map((turn) => liesTowards(sensors, legsOf(turn)[1]));
  return or(not(or(...sideways)), turnAllowed(sensors, direction, LBDR_BIT.ahead));
};

const extended: Allows = (sensors, ports, direction) => {
  const { inPort, config } = sensors.head;
  const travels = (way: Direction): Signal =>
    inPort[ports.findIndex(({ name }) => name === entryPort(way))];
  const injected = inPort.filter((_, port) => ports[port].role === 'endpoint');
  const turnsHere = TURNS.filter((turn) => legsOf(turn)[1] === direction).map((turn) =>
    and(travels(legsOf(turn)[0]), config[LBDR_BIT.here(turn)]),
  );
  const far = sensors.of({ kind: 'far', subject: COMPASS[direction].dimension }).variables[0].is(1);
  return and(
    or(...injected, travels(direction), ...turnsHere),
    or(
      plain(sensors, ports, direction),
      and(far, turnAllowed(sensors, direction, LBDR_BIT.twoAhead)),
    ),
  );
};

/** Whether a head wants a port. It has no answer for an endpoint's. */
type Wanted = (
  sensors: Sensors,
  ports: readonly TopologyPort[],
  port: number,
) => Signal | undefined;

function wantedBy(allows: Allows): Wanted {
  return (sensors, ports, port) => {
    const { name } = ports[port];
    const direction = DIRECTIONS.find((one) => COMPASS[one].port === name);
    if (!direction) return undefined;
    const { prefix, config } = sensors.head;
    const useful = and(config[LBDR_BIT.connected(direction)], liesTowards(sensors, direction));
    return named(`${prefix}to_${name}`, and(useful, allows(sensors, ports, direction)));
  };
}

export const lbdrWants: Wanted = wantedBy(plain);
export const extendedLbdrWants: Wanted = wantedBy(extended);
