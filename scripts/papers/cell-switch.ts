// The switch of Chrysos and Dimitrakopoulos: cells of one size, and inputs that drop them when full.
// A voq-crossbar stalls its sender instead, so one full queue there holds up all the others.
import type { AllocatorSpec } from '../../design/router.ts';
import { MatrixAllocator } from '../../model/allocators/matrix.ts';
import { NONE } from '../../model/arbiters/bank.ts';
import { Random } from '../../model/random.ts';
import { type Skew, skewedDraw } from '../../model/traffic/skewed.ts';

/** The cells that all queues of one input share. */
const BUFFER = 2 ** 14;

export interface CellLoad {
  readonly skew: Skew;
  readonly exponent?: number;
  /** Cells per input per cycle. */
  readonly rate: number;
  /** The second half of them is measured. */
  readonly cycles: number;
}

export interface CellFigures {
  /** Cells per input per cycle. */
  readonly throughput: number;
  /** Mean cycles in a queue, by Little's law. */
  readonly delay: number;
}

export function runCells(spec: AllocatorSpec, load: CellLoad): CellFigures {
  const { ports } = spec;
  const scheduler = new MatrixAllocator(spec);
  const { rows, backlogs } = scheduler;
  const draw = skewedDraw(load.skew, ports, load.exponent ?? 0);
  const random = new Random(1);
  const stored = new Int32Array(ports);
  const warmup = load.cycles >> 1;
  let served = 0;
  let waited = 0;
  for (let cycle = 0; cycle < load.cycles; cycle++) {
    for (let input = 0; input < ports; input++) {
      if (!random.chance(load.rate) || stored[input] === BUFFER) continue;
      const output = draw(input, random);
      stored[input]++;
      backlogs[input * ports + output]++;
      rows[input] |= 1 << output;
    }
    for (const [input, output] of scheduler.step().entries()) {
      if (output !== NONE) {
        stored[input]--;
        if (--backlogs[input * ports + output] === 0) rows[input] &= ~(1 << output);
        if (cycle >= warmup) served++;
      }
      if (cycle >= warmup) waited += stored[input];
    }
  }
  return { throughput: served / ports / (load.cycles - warmup), delay: waited / served };
}
