// Counts the cases that a run meets, on the Verilog's own pins.
import { BURST, CHANNELS } from '../../../design/axi/signals.ts';
import { owns, targetOf } from '../../../model/axi/address-map.ts';
import { RESPONSE } from '../../../model/axi/bus.ts';
import { domainOf } from '../../../model/axi/interconnect.ts';
import { endOf, spanOfBeat, spanOfBurst, strobesOf } from '../../../sim-tb/axi/bursts.ts';
import { PortPins } from '../../../sim-tb/axi/port-pins.ts';
import { ProtocolChecker } from '../../../sim-tb/axi/protocol.ts';

/** Of a manager's transaction, when it is requested. `others` are the older ones still open. */
function requestCases(design, port, { request }, others) {
  const { addr, len, size, burst, lock, id } = request;
  const target = targetOf(design, addr);
  const sameId = others.filter((other) => other.request.id === id);
  const before = sameId.map((other) => targetOf(design, other.request.addr));
  const toLite = target?.isLite;
  return {
    FIXED: burst === BURST.fixed && len > 0,
    INCR: burst === BURST.incr && len > 0,
    WRAP: burst === BURST.wrap && spanOfBurst(request).first !== addr,
    '256 beats': len === 255,
    narrow: 8 << size < port.dataWidth && len > 0,
    unaligned: addr % BigInt(1 << size) !== 0n,
    exclusive: lock === 1,
    'as many open as allowed': others.length >= design.outstanding,
    'four IDs open': new Set(others.map((other) => other.request.id)).size >= 4,
    'one ID to two subordinates': target && before.some((other) => other && other !== target),
    'one ID to a subordinate and then nowhere': !target && before.some(Boolean),
    'an unmapped burst': !target && len > 0,
    'Lite to AXI4': port.isLite && target && !toLite,
    'Lite to Lite': port.isLite && toLite,
    'FIXED to Lite': toLite && burst === BURST.fixed && len > 0,
    'WRAP to Lite': toLite && burst === BURST.wrap,
    'a beat that is split for Lite': toLite && 8 << size > target.dataWidth,
    'a burst that runs out of its range': toLite && !owns(target, endOf(spanOfBurst(request)) - 1n),
    'from one crossing to another': port.clock && target?.clock,
  };
}

/** Of a transaction at any port, at each of its answers. `open` are those not yet finished. */
function answerCases(port, transaction, open, order) {
  const { isWrite, request, written, answers } = transaction;
  const { resp } = answers.at(-1);
  const isFull = ({ strb }, beat) =>
    strb === strobesOf(spanOfBeat(request, beat), port.dataWidth / 8);
  const ofWrites = {
    'sparse strobes': !written.every(isFull),
    'no strobes': written.some(({ strb }) => strb === 0n),
  };
  const ofReads = {
    interleaved: open.some((other) => other !== transaction && other.answers.length > 0),
  };
  return {
    SLVERR: resp === RESPONSE.slverr,
    EXOKAY: resp === RESPONSE.exokay,
    overtaking: open.some((other) => order.get(other) < order.get(transaction)),
    ...(isWrite ? ofWrites : ofReads),
  };
}

function cycleCases(bus, checker) {
  const { aw, w } = bus;
  const stalls = CHANNELS.map((name) => [`${name} stalled`, bus[name].beat && !bus[name].ready]);
  return {
    ...Object.fromEntries(stalls),
    'W taken before AW': checker.earlyBeats.length > 0,
    'AW and W taken together': aw.taken && w.taken,
  };
}

/** Adds to `counts`, in which every case has an entry. */
export function coverage(design, pins, counts) {
  const count = (prefix, cases) => {
    for (const [name, isMet] of Object.entries(cases)) {
      const key = `${prefix}: ${name}`;
      counts[key] = (counts[key] ?? 0) + Number(Boolean(isMet));
    }
  };
  const order = new Map();
  const writtenWords = new Set();
  const watch = (side) => (port) => {
    const openLike = ({ isWrite }) => (isWrite ? checker.writes : checker.reads);
    const label = ({ isWrite }) => `${side}, ${isWrite ? 'write' : 'read'}`;
    const checker = new ProtocolChecker(port.prefix, port.dataWidth / 8, {
      requested(sent) {
        order.set(sent, order.size);
        if (side !== 'manager') return;
        count(label(sent), requestCases(design, port, sent, openLike(sent).slice(0, -1)));
        if (sent.isWrite) writtenWords.add(sent.request.addr);
        else count(label(sent), { 'of written data': writtenWords.has(sent.request.addr) });
      },
      answered: (sent) => count(label(sent), answerCases(port, sent, openLike(sent), order)),
    });
    const portPins = new PortPins(design, port, pins);
    const domain = pins.domains[domainOf(design, port)];
    let wasInReset = true;
    return () => {
      if (!domain.rises) return;
      const bus = portPins.read();
      checker.observe(bus);
      count(side, { ...cycleCases(bus, checker), 'a reset alone': domain.inReset && !wasInReset });
      wasInReset = domain.inReset;
    };
  };
  const watches = [
    ...design.managers.map(watch('manager')),
    ...design.subordinates.map(watch('subordinate')),
  ];
  return () => {
    for (const observe of watches) observe();
  };
}
