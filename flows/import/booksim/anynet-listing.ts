// An anynet file: lines such as `router 0 node 0 router 1 3`, where the 3 is a latency.
import { InputError } from '../../../design/errors.ts';
import { LIMITS } from '../../../design/limits.ts';
import { indices } from '../../../design/numbers.ts';
import { integer } from '../../../design/options/types.ts';
import { shown } from '../../../design/text.ts';
import { LARGEST_INTEGER } from '../foreign-settings.ts';
import { type Line, linesOf } from '../inputs.ts';

/** One direction of a link, or a node's attachment. */
export interface Channel {
  readonly router: number;
  readonly latency: number;
  readonly place: string;
}

export interface ListedRouter {
  /** Where it is first named. */
  readonly place: string;
  /** By the router that each leads to. */
  readonly channels: Map<number, Channel>;
}

export interface Listing {
  readonly routers: readonly ListedRouter[];
  readonly nodes: readonly Channel[];
}

const KINDS = ['router', 'node'] as const;
const ID = integer(0, LIMITS.nodes - 1);
const LATENCY = integer(1, LARGEST_INTEGER);

interface Mention {
  readonly kind: (typeof KINDS)[number];
  readonly id: number;
  readonly latency: number;
}

/** Whether some line starts as a listing's do, and none has a configuration's `=`. */
export function isListing(text: string): boolean {
  return /^[^\S\n]*(router|node)\b/im.test(text) && !text.includes('=');
}

function mentionsIn({ text, place }: Line): Mention[] {
  const words = text.split(/\s+/);
  const expected = (what: string, word: string | undefined): InputError => {
    const found = word === undefined ? 'the end of the line' : shown(word);
    return new InputError(`${place}: expected ${what}, not ${found}.`);
  };
  const mentions: Mention[] = [];
  for (let next = 0; next < words.length; ) {
    const [first, second, third = ''] = words.slice(next, next + 3);
    const kind = KINDS.find((each) => each === first.toLowerCase());
    if (!kind) throw expected('router or node', first);
    const id = ID.parse(second);
    if (id === undefined) throw expected(`the ${kind}'s number, ${ID.expected}`, second);
    const hasLatency = next > 0 && /^[\d+-]/.test(third);
    const latency = hasLatency ? LATENCY.parse(third) : 1;
    if (latency === undefined) throw expected('a latency of 1 or more whole cycles', third);
    mentions.push({ kind, id, latency });
    next += hasLatency ? 3 : 2;
  }
  return mentions;
}

function gapless<T extends { place: string }>(kind: string, items: Map<number, T>): T[] {
  return indices(items.size).map((id) => {
    const item = items.get(id);
    if (item) return item;
    const highest = Math.max(...items.keys());
    const problem = `there is a ${kind} ${highest}, but no ${kind} ${id}; number them from 0`;
    throw new InputError(`${items.get(highest)?.place}: ${problem}.`);
  });
}

class Builder {
  readonly routers = new Map<number, ListedRouter>();
  readonly nodes = new Map<number, Channel>();

  channelsOf(router: number, place: string): Map<number, Channel> {
    const listed = this.routers.get(router) ?? { place, channels: new Map() };
    this.routers.set(router, listed);
    return listed.channels;
  }

  /** A link has both directions, and the latency is that of the one that is written. */
  link(from: number, { id: to, latency }: Mention, place: string): void {
    if (from === to) throw new InputError(`${place}: router ${from} is linked to itself.`);
    this.channelsOf(from, place).set(to, { router: to, latency, place });
    const back = this.channelsOf(to, place);
    if (!back.has(from)) back.set(from, { router: from, latency: 1, place });
  }

  attach(node: number, channel: Channel): void {
    const { router = channel.router } = this.nodes.get(node) ?? {};
    if (router !== channel.router) {
      throw new InputError(`${channel.place}: node ${node} is on router ${router} already.`);
    }
    this.channelsOf(router, channel.place);
    this.nodes.set(node, channel);
  }

  join(head: Mention, other: Mention, place: string): void {
    if (head.kind === 'router' && other.kind === 'router') {
      this.link(head.id, other, place);
    } else if (head.kind === other.kind) {
      throw new InputError(`${place}: node ${head.id} is linked to a node, and not to a router.`);
    } else {
      const [node, router] = head.kind === 'node' ? [head, other] : [other, head];
      this.attach(node.id, { router: router.id, latency: other.latency, place });
    }
  }
}

export function parseListing(text: string, file: string): Listing {
  const builder = new Builder();
  for (const line of linesOf(text, file)) {
    const [head, ...others] = mentionsIn(line);
    if (others.length === 0 && head.kind === 'node') {
      throw new InputError(`${line.place}: node ${head.id} needs a router after it.`);
    }
    if (head.kind === 'router') builder.channelsOf(head.id, line.place);
    for (const other of others) builder.join(head, other, line.place);
  }
  if (builder.nodes.size === 0) {
    throw new InputError(`${file} has no nodes: expected lines such as "router 0 node 0".`);
  }
  return { routers: gapless('router', builder.routers), nodes: gapless('node', builder.nodes) };
}
