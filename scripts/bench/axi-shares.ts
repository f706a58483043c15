// How managers that never rest share one memory, on the golden model.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { InterconnectModel } from '../../model/axi/interconnect.ts';
import { Random } from '../../model/random.ts';
import { Manager } from '../../sim-tb/axi/manager.ts';
import { Memory } from '../../sim-tb/axi/memory.ts';
import { burst, writeBurst } from './axi-script.ts';

export interface Contest {
  readonly managers: number;
  /** The options of the network, where it is not the default one. */
  readonly network?: Settings;
  readonly direction: 'write' | 'read';
  readonly beats: number;
  readonly cycles: number;
}

/** The bursts that each manager completes. */
export function sharesOf({
  managers: count,
  network,
  direction,
  beats,
  cycles,
}: Contest): number[] {
  const design = resolveDesign('axi', {
    managers: indices(count).map((index) => `m${index}`),
    subordinates: 'ram:base=0:size=4K',
    ...network,
  });
  const model = new InterconnectModel(design, [{ rises: true, inReset: false }]);
  const random = new Random(1);
  const managers = model.managers.map((bus) => new Manager(bus, random));
  const memory = new Memory(model.subordinates[0], design.dataWidth / 8, random);
  const request = burst(design.managers[0], 0n, beats);
  const shares = managers.map(() => 0);
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const [index, manager] of managers.entries()) {
      const { writes, reads, bus } = manager;
      if (writes.requests.length + reads.requests.length <= design.outstanding) {
        if (direction === 'write') writeBurst(manager, request);
        else manager.read(request);
      }
      manager.step();
      if (bus.b.taken || bus.r.taken?.last) shares[index]++;
    }
    memory.step();
    model.step();
  }
  return shares;
}
