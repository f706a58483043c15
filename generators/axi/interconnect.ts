import type { AxiDesign } from '../../design/axi/design.ts';
import type { NetworkName } from '../../design/axi/networks.ts';
import type { AxiPort, Subordinate } from '../../design/axi/ports.ts';
import { defineModule, type Module } from '../../hdl/index.ts';
import { Crossing } from '../crossing/crossing.ts';
import { builtOnce } from '../parts/built-once.ts';
import { BURST_SIDE, liteReads, liteWrites } from './lite-bridge.ts';
import { managerReads, managerWrites } from './manager.ts';
import { type Bundle, place, prefixed } from './pins.ts';
import { axiWires, crossed, declarePort, type Role } from './port.ts';
import { innerShape, subordinateAdapter } from './subordinate.ts';
import { Transport } from './transport.ts';
import { buffered } from './write-buffer.ts';

type Transports = Readonly<Record<NetworkName, Transport>>;

const managerModules = {
  writes: builtOnce((design: AxiDesign, isLite: boolean, dataWidth: number) =>
    managerWrites(design, { isLite, dataWidth, idWidth: design.idWidth }),
  ),
  reads: builtOnce((design: AxiDesign, isLite: boolean, dataWidth: number) =>
    managerReads(design, { isLite, dataWidth, idWidth: design.idWidth }),
  ),
};
const subordinateModule = builtOnce(subordinateAdapter);

function placeManager(design: AxiDesign, port: AxiPort, pins: Bundle, networks: Transports): void {
  const { prefix, node, isLite, dataWidth, writeBuffer } = port;
  place(`${prefix}_writes`, managerModules.writes(design, isLite, dataWidth), {
    ...(writeBuffer ? buffered(design, prefix, writeBuffer, pins) : pins),
    ...networks.write.sender(node),
    ...networks.write_answer.receiver(node),
  });
  place(`${prefix}_reads`, managerModules.reads(design, isLite, dataWidth), {
    ...pins,
    ...networks.read.sender(node),
    ...networks.read_answer.receiver(node),
  });
}

/** Gives the bridge's AXI4 side. */
function placeBridge(design: AxiDesign, port: Subordinate, pins: Bundle): Bundle {
  const bursts = axiWires(design, `${port.prefix}_${BURST_SIDE}`, innerShape(design));
  const bothSides = { ...pins, ...prefixed(BURST_SIDE, bursts) };
  place(`${port.prefix}_writes`, liteWrites(design, port), bothSides);
  place(`${port.prefix}_reads`, liteReads(design, port), bothSides);
  return bursts;
}

function placeSubordinate(
  design: AxiDesign,
  port: Subordinate,
  pins: Bundle,
  networks: Transports,
): void {
  const { prefix, node, isLite } = port;
  place(`${prefix}_adapter`, subordinateModule(design), {
    ...(isLite ? placeBridge(design, port, pins) : pins),
    ...networks.write.receiver(node),
    ...networks.write_answer.sender(node),
    ...networks.read.receiver(node),
    ...networks.read_answer.sender(node),
  });
}

const DESCRIPTION = 'A manager connects to s_axi_NAME_*, and a subordinate to m_axi_NAME_*.';

export function interconnectModule(design: AxiDesign): Module {
  return defineModule('axi', DESCRIPTION, (io) => {
    const crossings = new Map(design.domains.map((name) => [name, new Crossing(io, name)]));
    const onMainClock = (port: AxiPort, role: Role): Bundle => {
      const pins = declarePort(io, design, port, role);
      const crossing = crossings.get(port.clock ?? '');
      io.bus(port.prefix, crossing?.domain);
      return crossing ? crossed(design, port, role, { pins, crossing }) : pins;
    };
    const networks: Transports = {
      write: new Transport(design, 'write'),
      write_answer: new Transport(design, 'write_answer'),
      read: new Transport(design, 'read'),
      read_answer: new Transport(design, 'read_answer'),
    };
    for (const port of design.managers) {
      placeManager(design, port, onMainClock(port, 'manager'), networks);
    }
    for (const port of design.subordinates) {
      placeSubordinate(design, port, onMainClock(port, 'subordinate'), networks);
    }
    for (const network of Object.values(networks)) network.place();
  });
}
