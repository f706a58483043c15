// Every frame that has gone in and not yet come out.
import { counted } from '../design/text.ts';
import { Violation } from './bench.ts';

/** A beat's contents, and in the lowest bit whether it ends its frame. */
export type Beat = number;

export function beatOf(digest: number, last: boolean): Beat {
  return 2 * digest + Number(last);
}

export function isLast(beat: Beat): boolean {
  return beat % 2 !== 0;
}

interface Frame {
  readonly flow: number;
  readonly beats: Beat[];
}

/**
 * Frames enter and leave by numbered channels, one frame at a time on each. A flow is whatever a
 * receiver can tell frames apart by. Equal frames of one flow are interchangeable.
 */
export class Ledger {
  readonly #ordered: boolean;
  readonly #portOf: (channel: number) => string;
  readonly #flows = new Map<number, Frame[]>();
  readonly #entering: (Frame | undefined)[] = [];
  readonly #leaving: (Frame | undefined)[] = [];
  /** The beginnings of frames that were cut, where only the end can tell which frames they were. */
  readonly #stumps: Frame[] = [];

  /** `portOf` names an output channel in reports. */
  constructor(ordered: boolean, portOf: (channel: number) => string) {
    this.#ordered = ordered;
    this.#portOf = portOf;
  }

  enter(channel: number, flow: number, beat: Beat): void {
    let frame = this.#entering[channel];
    if (!frame) {
      frame = { flow, beats: [] };
      const frames = this.#flows.get(flow);
      if (frames) frames.push(frame);
      else this.#flows.set(flow, [frame]);
    }
    frame.beats.push(beat);
    this.#entering[channel] = isLast(beat) ? undefined : frame;
  }

  leave(channel: number, flow: number, beat: Beat): void {
    const frame = this.#leaving[channel] ?? { flow, beats: [] };
    if (frame.flow !== flow) {
      throw this.#violation(channel, 'the rest of a frame', "a beat of another sender's");
    }
    frame.beats.push(beat);
    const index = this.#indexOf(frame);
    if (index < 0) {
      const expected = `beat ${frame.beats.length} of a frame that was sent here`;
      throw this.#violation(channel, expected, 'a beat that is changed, repeated or out of place');
    }
    if (index > 0 && this.#ordered) {
      throw this.#violation(channel, "the sender's oldest frame", 'a later one');
    }
    this.#leaving[channel] = isLast(beat) ? undefined : frame;
    if (isLast(beat)) this.#flows.get(flow)?.splice(index, 1);
  }

  /** The rest of the frame that is leaving by this channel, if one is, will never come out. */
  cut(channel: number): void {
    const stump = this.#leaving[channel];
    this.#leaving[channel] = undefined;
    if (!stump) return;
    if (this.#ordered) this.#flows.get(stump.flow)?.shift();
    else this.#stumps.push(stump);
  }

  /** The frames that have gone in and not come out. */
  get missing(): number {
    return this.#left().length;
  }

  /** `portOf` names the place where a flow's frames should have come out. */
  requireEmpty(portOf: (flow: number) => string): void {
    const left = this.#left();
    if (left.length === 0) return;
    const actual = `${counted(left.length, 'frame')} that never came out`;
    throw new Violation(portOf(left[0].flow), 'every frame by the end of the drain', actual);
  }

  /** The place in its flow of the oldest frame that starts like this one. */
  #indexOf(start: Frame): number {
    const frames = this.#flows.get(start.flow) ?? [];
    return frames.findIndex(({ beats }) => start.beats.every((beat, i) => beat === beats[i]));
  }

  /** For the end of a run. The longest stump fits the fewest frames, so it chooses first. */
  #left(): Frame[] {
    for (const stump of this.#stumps.splice(0).sort((a, b) => b.beats.length - a.beats.length)) {
      const index = this.#indexOf(stump);
      if (index < 0) throw new Violation('m_axis', 'each frame once', 'a cut one again');
      this.#flows.get(stump.flow)?.splice(index, 1);
    }
    return [...this.#flows.values()].flat();
  }

  #violation(channel: number, expected: string, actual: string): Violation {
    return new Violation(this.#portOf(channel), expected, actual);
  }
}
