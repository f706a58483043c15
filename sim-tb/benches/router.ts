import type { RouterDesign } from '../../design/blocks/router.ts';
import type { Bench } from '../bench.ts';
import { LinkDriver } from '../links/driver.ts';
import { LinkScoreboard } from '../links/scoreboard.ts';

export const routerBench: Bench<RouterDesign> = {
  driver: (design, setting) => new LinkDriver(design, setting),
  scoreboard: ({ router }, pins) => new LinkScoreboard(router, pins),
};
