import { indices } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import { bit, concat, defineModule, type Module, or } from '../../../hdl/index.ts';
import { queue } from '../../buffers/queue.ts';
import { arraySlots, slotsFor } from '../../buffers/slots.ts';

const DESCRIPTION = `One FIFO for each VC of an input port. A flit's control field leaves when it is \
issued, and its data when it crosses the switch.`;

export function twoStepBuffer(
  { vcs, depth, memory }: RouterSpec,
  controlWidth: number,
  dataWidth: number,
): Module {
  return defineModule('two_step_buffer', DESCRIPTION, (io) => {
    const push = io.input('push', vcs, 'one-hot by VC');
    const control = io.input('control', controlWidth);
    const data = io.input('data', dataWidth);
    const issue = io.input('issue', vcs, 'one-hot by VC');
    const read = io.input('read', vcs, 'one-hot by VC: its oldest data is on read_data');
    const pop = io.input('pop', vcs, 'one-hot by VC');

    const slots =
      memory === 'lutram' && depth > 1 ? arraySlots(depth, 'distributed') : slotsFor(depth);
    const fifos = indices(vcs).map((vc) => {
      const common = { depth, push: bit(push, vc) };
      const unissued = queue(`vc${vc}_unissued_`, { ...common, pop: bit(issue, vc) });
      const held = queue(`vc${vc}_`, { ...common, slots, pop: bit(pop, vc) });
      return {
        valid: unissued.nonZero,
        control: unissued.store('control', control)(unissued.readPointer),
        data: held.store('data', data)(held.readPointer, bit(read, vc)),
      };
    });
    io.output('front_valid', concat(fifos.map((fifo) => fifo.valid)));
    io.output('front_control', concat(fifos.map((fifo) => fifo.control)), 'VC 0 in the low bits');
    io.output('read_data', or(...fifos.map((fifo) => fifo.data)));
  });
}
