import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { SwitchModel } from '../../model/switches/switch.ts';
import type { Bench } from '../bench.ts';
import { StreamDriver } from '../streams/driver.ts';
import { StreamScoreboard } from '../streams/scoreboard.ts';
import type { StreamShape } from '../streams/shape.ts';

function shapeOf({ inputs, outputs }: SwitchDesign): StreamShape {
  return { senders: inputs, receivers: outputs, ordered: true, dead: new Set() };
}

export const switchBench: Bench<SwitchDesign> = {
  driver: (design, setting) => new StreamDriver(shapeOf(design), new SwitchModel(design), setting),
  scoreboard: (design, pins) => new StreamScoreboard(shapeOf(design), pins),
};
