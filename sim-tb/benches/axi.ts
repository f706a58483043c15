import type { Design } from '../../design/design.ts';
import { AxiDriver } from '../axi/driver.ts';
import { AxiScoreboard } from '../axi/scoreboard.ts';
import type { Bench } from '../bench.ts';

export const axiBench: Bench<Design<'axi'>> = {
  driver: (design, setting) => new AxiDriver(design, setting),
  scoreboard: (design, pins) => new AxiScoreboard(design, pins),
};
