import { BLOCK_NAMES } from '../../design/design.ts';
import type { Command } from '../command.ts';
import { check } from './check.ts';
import { describe } from './describe.ts';
import { estimate } from './estimate.ts';
import { explore } from './explore.ts';
import { exportCommand } from './export.ts';
import { generate } from './generate.ts';
import { importCommand } from './import.ts';
import { list } from './list.ts';
import { prove } from './prove.ts';
import { schema } from './schema.ts';
import { sim } from './sim.ts';
import { sweep } from './sweep.ts';
import { synth } from './synth.ts';
import { verify } from './verify.ts';

/** In the order that `--help` shows them. */
export const COMMANDS: readonly Command[] = [
  ...BLOCK_NAMES.map(generate),
  describe,
  check,
  verify,
  prove,
  synth,
  exportCommand,
  sim,
  sweep,
  explore,
  estimate,
  importCommand,
  list,
  schema,
];
