// Every frame that has gone in and not yet come out.
import { counted } from '../design/text.ts';
import { Violation } from './bench.ts';

/** A beat's contents, and in the lowest bit whether it ends its frame. */
export type Beat = number;

export function beatOf(digest: number, last: boolean): Beat {
  return 2 * digest + Number(last);
}

function isLast(beat: Beat): boolean {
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
    const frames = this.#flows.get(flow) ?? [];
    const index = frames.findIndex(({ beats }) => frame.beats.every((b, i) => b === beats[i]));
    if (index < 0) {
      const expected = `beat ${frame.beats.length} of a frame that was sent here`;
      throw this.#violation(channel, expected, 'a beat that is changed, repeated or out of place');
    }
    if (index > 0 && this.#ordered) {
      throw this.#violation(channel, "the sender's oldest frame", 'a later one');
    }
    this.#leaving[channel] = isLast(beat) ? undefined : frame;
    if (isLast(beat)) frames.splice(index, 1);
  }

  /** The frames that have gone in and not come out. */
  get missing(): number {
    return [...this.#flows.values()].flat().length;
  }

  /** `portOf` names the place where a flow's frames should have come out. */
  requireEmpty(portOf: (flow: number) => string): void {
    const left = [...this.#flows.values()].flat();
    if (left.length === 0) return;
    const actual = `${counted(left.length, 'frame')} that never came out`;
    throw new Violation(portOf(left[0].flow), 'every frame by the end of the drain', actual);
  }

  #violation(channel: number, expected: string, actual: string): Violation {
    return new Violation(this.#portOf(channel), expected, actual);
  }
}
