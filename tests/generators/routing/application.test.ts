import { expect, test } from 'vitest';
import { indices } from '../../../design/numbers.ts';
import { flowsFlag } from '../../support/flows.ts';
import { lockstep } from '../../support/lockstep.ts';
import { network } from '../../support/networks.ts';
import { play } from '../../support/play.ts';

test('loadable tables agree with their model where most ports and pairs have no flow', async () => {
  const flows = flowsFlag([
    [0, 5, 0.4],
    [1, 5, 0.4],
    [3, 2, 0.3],
    [4, 5, 0.1],
  ]);
  const flags = '--size 3x2 --width 8 --depth 2 --vcs 1 --routing faultolerer --loadable';
  await lockstep(`network ${flags} ${flows}`, { cycles: 200 });
});

test('a running network takes the tables made for a fault, and refuses other flows', async () => {
  const flags = `--size 2x2 --vcs 1 --width 8 --routing faultolerer --loadable`;
  const flows = flowsFlag([[0, 1, 0.5]]);
  const design = network(`${flags} ${flows}`);
  const [field] = network(`${flags} ${flows} --faults 0-1`).router.routing.config;
  const [before, load, after, stray] = [0, 20, 30, 50];
  const [arrivals, refusals] = [[], []];
  await play(design, 70, {
    drive(pins, cycle) {
      const isLoading = indices(4).includes(cycle - load);
      pins.pin('config_valid').value = Number(isLoading);
      pins.pin('config_router').value = isLoading ? cycle - load : 0;
      pins.pin('config_data').value = field.valueAt(cycle - load);
      pins.pin('m_axis_tready').value = -1;
      pins.pin('s_axis_tvalid').value = Number([before, after, stray].includes(cycle));
      pins.pin('s_axis_tdest').value = cycle === stray ? 2 : 1;
      pins.pin('s_axis_tlast').value = 1;
    },
    watch(pins, cycle) {
      if (pins.pin('m_axis_tvalid').value !== 0) arrivals.push(cycle);
      if (pins.pin('bad_dest').bit(0)) refusals.push(cycle);
    },
  });
  expect(arrivals).toHaveLength(2);
  const longer = arrivals[1] - after - (arrivals[0] - before);
  expect(longer).toBe(2 * design.router.plan.cyclesPerHop);
  expect(refusals.map((cycle) => cycle > stray)).toEqual([true]);
});
