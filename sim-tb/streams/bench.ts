import type { PinnedNetwork } from '../../model/network/pins.ts';
import type { Bench } from '../bench.ts';
import { StreamDriver } from './driver.ts';
import { StreamScoreboard } from './scoreboard.ts';
import type { StreamShape } from './shape.ts';

/** The bench of any block with AXI4-Stream ports. */
export function streamBench<D>(
  shapeOf: (design: D) => StreamShape,
  modelOf: (design: D) => PinnedNetwork,
): Bench<D> {
  return {
    driver: (design, setting) => new StreamDriver(shapeOf(design), modelOf(design), setting),
    scoreboard: (design, pins) => new StreamScoreboard(shapeOf(design), pins),
  };
}
