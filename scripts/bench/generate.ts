// How long a user waits for Verilog.
import { medianCost } from './cost.ts';
import { atMost, type Section } from './section.ts';

export const generate: Section = async () => {
  const router = await medianCost(['router']);
  const mesh = await medianCost(['network', '--size', '32x32']);
  const seconds = { unit: 's', digits: 2 };
  return [
    atMost('router', router.seconds, 0.5, seconds),
    atMost('32x32 mesh', mesh.seconds, 5, seconds),
    atMost('32x32 mesh, memory', mesh.megabytes, 500, { unit: 'MB' }),
  ];
};
