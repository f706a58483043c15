import type { Signal } from '../../hdl/index.ts';
import { priorityEncoder } from '../parts/prefix.ts';
import type { ArbiterPins } from './pins.ts';

export function fixed({ request }: ArbiterPins): Signal {
  return priorityEncoder('req', request).first;
}
