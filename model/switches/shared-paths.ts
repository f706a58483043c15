// The switches whose outputs share a path: the two splits and shared-switch.
import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { indices } from '../../design/numbers.ts';
import { NONE } from '../arbiters/bank.ts';
import { destinationOf } from './beats.ts';
import { type Fabric, HeldOutputs, Turns } from './fabric.ts';
import type { Input } from './inputs.ts';

export function split(_design: SwitchDesign, [{ queues }]: readonly Input[]): Fabric {
  return {
    outputs: queues,
    step() {
      // The outputs read the input's own queue, so there is nothing to move.
    },
  };
}

export function splitBuffered(design: SwitchDesign, [{ queues }]: readonly Input[]): Fabric {
  const outputs = new HeldOutputs(design.outputs);
  const turns = new Turns(design.arbiter, design.outputs);
  return {
    outputs: outputs.queues,
    step() {
      let asking = 0;
      for (let output = 0; output < queues.length; output++) {
        if (queues[output].length > 0 && outputs.isOpen(output, 0)) asking |= 1 << output;
      }
      const winner = turns.serve(asking);
      if (winner !== NONE) outputs.fill(winner, queues[winner]);
      outputs.settle();
    },
  };
}

export function sharedSwitch(design: SwitchDesign, inputs: readonly Input[]): Fabric {
  const outputs = new HeldOutputs(design.outputs);
  const lanes = indices(design.lanes).map(() => new Turns(design.arbiter, inputs.length));
  const fronts = inputs.map(({ queues }) => queues[0]);
  const askingBeside = (takenOutputs: number): number => {
    let asking = 0;
    for (let input = 0; input < fronts.length; input++) {
      if (fronts[input].length === 0) continue;
      const output = destinationOf(fronts[input].header());
      if ((takenOutputs & (1 << output)) === 0 && outputs.isOpen(output, input)) {
        asking |= 1 << input;
      }
    }
    return asking;
  };
  return {
    outputs: outputs.queues,
    step() {
      let takenOutputs = 0;
      for (const lane of lanes) {
        const winner = lane.serve(askingBeside(takenOutputs));
        if (winner === NONE) break;
        const output = destinationOf(fronts[winner].header());
        outputs.fill(output, fronts[winner]);
        takenOutputs |= 1 << output;
      }
      outputs.settle();
    },
  };
}
