import type { RouterSpec } from '../../design/router.ts';
import type { RouterControl } from '../routing/control/control.ts';
import type { RouterInputs } from './pins.ts';

/** What every part of one router is built from. */
export interface Site {
  readonly router: RouterSpec;
  readonly pins: RouterInputs;
  readonly control: RouterControl;
}
