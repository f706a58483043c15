// Where all links into a router share one buffer for each VC, packets wait for those, not for channels.
import { indices } from '../../design/numbers.ts';
import type { Channels } from '../channels.ts';
import { shortCycle } from './cycles.ts';
import type { Dependencies } from './dependencies.ts';

/** A cycle of buffers, as the channel by which each is entered from the one before. */
export function bufferCycle(channels: Channels, dependencies: Dependencies): number[] | undefined {
  const bufferOf = (channel: number): number =>
    channels.toRouter[channels.linkOf(channel)] * channels.vcs + channels.vcOf(channel);
  // For each buffer: those that its packets may wait for, each with a channel that leads there.
  const onward = new Map<number, Map<number, number>>();
  for (const channel of indices(channels.count)) {
    const ways = onward.get(bufferOf(channel)) ?? new Map<number, number>();
    for (const next of dependencies.after(channel)) ways.set(bufferOf(next), next);
    onward.set(bufferOf(channel), ways);
  }
  const cycle = shortCycle(onward.keys(), (buffer) => onward.get(buffer)?.keys() ?? []);
  return cycle?.flatMap(
    (buffer, at) => onward.get(buffer)?.get(cycle[(at + 1) % cycle.length]) ?? [],
  );
}
