import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { SwitchModel } from '../../model/switches/switch.ts';
import type { Bench } from '../bench.ts';
import { streamBench } from '../streams/bench.ts';

export const switchBench: Bench<SwitchDesign> = streamBench(
  ({ inputs, outputs, dataWidth }) => {
    return { senders: inputs, receivers: outputs, dataWidth, ordered: true, dead: new Set() };
  },
  (design) => new SwitchModel(design),
);
