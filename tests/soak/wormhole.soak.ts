// Every wormhole pipeline with every kind of link, in surroundings that take turns.
import { expect, test } from 'vitest';
import { verdictOf } from '../../analysis/deadlock/verdict.ts';
import { ROUTINGS } from '../../design/catalog/routings.ts';
import { STAGED_PIPELINES } from '../../design/catalog/wormhole-pipelines.ts';
import { InputError } from '../../design/errors.ts';
import { lockstep } from '../support/lockstep.ts';
import { flood, network } from '../support/networks.ts';

const LINKS = [
  '--depth 1',
  '--flow-control ready-valid --depth 2',
  '--flow-control on-off --memory lutram',
  '--switching cut-through --max-packet 5 --depth 7',
  '--switching atomic --depth 3',
];

const DETERMINISTIC = [
  'router --size 4x3',
  'router --ports 4 --arbiter local-fcfs',
  'network --size 2x2 --routing source',
  'network --size 2 --concentration 3 --arbiter ping-pong',
  'network --topology butterfly --size 4',
  'network --size 3x2 --missing 5',
];
const ADAPTIVE = ['network --size 3x2 --routing odd-even'];

function designsOf(pipelines, surroundings) {
  return pipelines
    .flatMap((pipeline) => LINKS.map((link) => `--pipeline ${pipeline} ${link} --width 6`))
    .map((flags, seed) => [`${surroundings[seed % surroundings.length]} ${flags}`, seed]);
}

test.each([
  ...designsOf(Object.keys(STAGED_PIPELINES), [...DETERMINISTIC, ...ADAPTIVE]),
  ...designsOf(['split-merge'], DETERMINISTIC),
])('%s matches its model and drains', async (args, seed) => {
  await lockstep(args, { cycles: 600, seed });
});

test.each([
  'network --size 3x3 --pipeline sa-stored --lookahead input --link-stages 1',
  'network --size 2x2x2 --pipeline sa-data --lookahead input --flow-control on-off',
  'network --size 3x2 --pipeline sa-masked --lookahead link --routing west-first --non-minimal',
  'network --size 3x2 --pipeline rc-data --routing lbdr --selection random',
  'network --size 3x3 --pipeline split-merge --flow-control on-off --link-stages 2',
  'router --ports 9 --pipeline split-merge --arbiter matrix',
])('%s matches its model and drains', async (args) => {
  await lockstep(`${args} --width 6`, { cycles: 600 });
});

function isServedAndFree(flags) {
  try {
    return verdictOf(network(flags)).verdict === 'free';
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

test.each([...Object.keys(STAGED_PIPELINES), 'split-merge'])(
  '%s drains a flood under every routing that it serves and that is found free',
  async (pipeline) => {
    const served = Object.values(ROUTINGS)
      .map(({ example }) =>
        example.replace(/^network /, '').replace(/--size \dx\d\b/, '--size 4x4'),
      )
      .map((flags) => `${flags} --pipeline ${pipeline} --depth 2`)
      .filter(isServedAndFree);
    expect(served.length).toBeGreaterThan(5);
    for (const flags of served) {
      const { sent, packets } = await flood(flags);
      expect(packets, flags).toBe(sent);
    }
  },
);
