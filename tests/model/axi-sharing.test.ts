// What managers do to one another. The Verilog matches this model in every cycle.
import { describe, expect, test } from 'vitest';
import { resolveDesign } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { InterconnectModel } from '../../model/axi/interconnect.ts';
import { Random } from '../../model/random.ts';
import { burst } from '../../scripts/bench/axi-script.ts';
import { sharesOf } from '../../scripts/bench/axi-shares.ts';
import { Memory } from '../../sim-tb/axi/memory.ts';

const BEATS = 32;
const ENGINE_BEATS = 4;
const [A, B, C] = [0n, 0x1_0000n, 0x2_0000n];

/** A DMA engine that passes what it reads, in bursts of `readBeats`, through a short FIFO to one write. */
function copier(port, { aw, w, b, ar, r }, [from, to], readBeats) {
  const reads = indices(BEATS / readBeats).map(() => burst(port, from, readBeats));
  const writes = [burst(port, to, BEATS)];
  const fifo = [];
  let received = 0;
  let isDone = false;
  return () => {
    [ar.beat, aw.beat, w.beat] = [reads[0], writes[0], fifo[0]];
    r.ready = fifo.length < ENGINE_BEATS;
    b.ready = true;
    if (ar.taken) reads.shift();
    if (aw.taken) writes.shift();
    if (w.taken) fifo.shift();
    if (r.taken) fifo.push({ data: r.taken.data, strb: 15n, last: ++received === BEATS });
    isDone ||= b.taken !== undefined;
    return isDone;
  };
}

function copiesEnd({ size, jobs, readBeats }, keys) {
  const design = resolveDesign('axi', {
    managers: `one:node=1${keys},two:node=3${keys}`,
    subordinates: `a:node=0:base=${A}:size=4K,b:node=2:base=${B}:size=4K,c:node=1:base=${C}:size=4K`,
    size,
  });
  const model = new InterconnectModel(design, [{ rises: true, inReset: false }]);
  const memories = model.subordinates.map((bus) => new Memory(bus, 4, new Random(1)));
  const engines = model.managers.map((bus, at) =>
    copier(design.managers[at], bus, jobs[at], readBeats),
  );
  return indices(500).some(() => {
    const areDone = engines.map((step) => step());
    for (const memory of memories) memory.step();
    model.step();
    return areDone.every(Boolean);
  });
}

describe.each([
  [
    'read over one link',
    {
      size: 2,
      jobs: [
        [A, C],
        [B, C],
      ],
      readBeats: BEATS,
    },
  ],
  [
    'read one memory in turns',
    {
      size: 1,
      jobs: [
        [A, C],
        [A, C],
      ],
      readBeats: BEATS / 2,
    },
  ],
])('two DMA engines that %s', (_what, system) => {
  test('end with write buffers that hold their bursts, and not with less', () => {
    const keys = ['', ':write-buffer=4', `:write-buffer=${BEATS}`];
    expect(keys.map((key) => copiesEnd(system, key))).toEqual([false, false, true]);
  });
});

test.each([1, 16])('by default, 16 managers share a memory evenly in bursts of %i', (beats) => {
  for (const direction of ['write', 'read']) {
    const shares = sharesOf({ managers: 16, direction, beats, cycles: 1500 });
    expect(Math.min(...shares)).toBeGreaterThan(3);
    expect(Math.max(...shares) - Math.min(...shares)).toBeLessThanOrEqual(1);
  }
});

test('by default none of 32 managers starves for a memory, as some do in a mesh', () => {
  const contest = { managers: 32, direction: 'write', beats: 16, cycles: 4000 };
  expect(sharesOf(contest)).not.toContain(0);
  expect(sharesOf({ ...contest, network: { topology: 'mesh' } })).toContain(0);
});
