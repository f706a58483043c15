// The first crossbar and the pool behind it: "Claims" in docs/central-buffers.md.

import { indices } from '../../../design/numbers.ts';
import { linkPorts } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  HIGH,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import { transpose } from '../../allocators/grid.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { choose } from '../../parts/one-hot.ts';
import { lastOf } from '../header.ts';
import { wireOf } from '../pins.ts';
import type { Site } from '../site.ts';
import { Lane } from './lane.ts';

interface PoolBuffer {
  readonly lane: Lane;
  /** These have a bit for each link. */
  readonly grant: Signal;
  readonly owner: Signal;
}

export interface Pool {
  readonly lanes: readonly Lane[];
  /** By link port: what it answers. */
  readonly answers: ReadonlyMap<number, { credit: Signal; wires: Record<string, Signal> }>;
}

function poolBuffer(site: Site, links: readonly number[], vc: number): PoolBuffer {
  const { router, pins } = site;
  const name = `pool${vc}`;
  const ports = links.map((port) => pins.ports[port]);
  const owner = register(`${name}_owner`, links.length, { reset: 0, note: 'one-hot by link' });
  const claims = concat(ports.map((port) => bit(wireOf(port, 'claim'), vc)));
  const request = named(`${name}_claims`, when(not(anyBit(owner)), claims));
  const grant = arbitrate(`${name}_arbiter`, router.allocator.arbiter, { request, advance: HIGH });

  const filling = register(`${name}_filling`, 1, {
    reset: 0,
    note: 'the last flit is yet to come',
  });
  const valids = concat(ports.map((port) => bit(port.valid, vc)));
  const push = named(`${name}_push`, and(filling, anyBit(and(owner, valids))));
  const flits = ports.map((port) => port.flit);
  const flit = named(`${name}_arriving`, choose(owner, flits));
  const ends = and(push, lastOf(flit));
  filling.next(or(anyBit(request), and(filling, not(ends))));

  const inputs = new Map(links.map((port, line) => [port, bit(owner, line)]));
  const lane = new Lane(site, { name, inputs, vc, push, flit });
  owner.next(or(grant, when(not(and(lane.pop, lane.last)), owner)));
  return { lane, grant, owner };
}

export function centralPool(site: Site): Pool {
  const { ports, vcs } = site.router;
  const links = linkPorts(site.router);
  if (links.length === 0) return { lanes: [], answers: new Map() };
  const buffers = indices(vcs).map((vc) => poolBuffer(site, links, vc));
  const taken = named('pool_taken', concat(buffers.map(({ owner }) => anyBit(owner))));
  const grants = transpose(buffers.map(({ grant }) => grant));
  const freed = transpose(buffers.map(({ lane, owner }) => when(lane.pop, owner)));
  const answers = links.map((port, line) => {
    const pulse = (what: string, value: Signal): Signal =>
      delayed(`${ports[port].name}_${what}`, value, { reset: 0 });
    const claim = wireOf(site.pins.ports[port], 'claim');
    const accept = pulse('accepting', grants[line]);
    const refuse = pulse('refusing', and(claim, not(grants[line])));
    return [
      port,
      { credit: pulse('popped', freed[line]), wires: { accept, refuse, taken } },
    ] as const;
  });
  return { lanes: buffers.map(({ lane }) => lane), answers: new Map(answers) };
}
