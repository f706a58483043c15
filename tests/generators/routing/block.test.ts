import { expect, test } from 'vitest';
import { ROUTINGS } from '../../../design/catalog/routings.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { everyHead } from '../../../sim-tb/benches/routing.ts';
import { designOf, fileWith } from '../../support/cli.ts';
import { expectClean } from '../../support/lint.ts';
import { lockstep, verdictOf } from '../../support/lockstep.ts';

/** A run's last three quarters are unbroken, and every other cycle may have a random configuration. */
async function cyclesForEveryHead(args) {
  const design = await designOf(args);
  return Math.ceil(everyHead(design) * (design.routing.config.length > 0 ? 2 : 1) * 1.34) + 8;
}

async function agreesEverywhere(args) {
  await lockstep(args, { cycles: await cyclesForEveryHead(args) });
}

/** The flags of a listed example that the block has too. */
function blockFor({ example }) {
  const flags = example.split(/ (?=--)/).slice(1);
  const ofRouters = /^--(depth|width|ordering|selection|allow-deadlock|link-stages|loadable)\b/;
  return ['routing', ...flags.filter((flag) => !ofRouters.test(flag))].join(' ');
}

// A carried route has too many values to try them all; it gets as many cycles as the others.
const MOST_CYCLES = 6000;

test.each(Object.values(ROUTINGS).map(blockFor))('%s equals its function', async (args) => {
  await lockstep(args, { cycles: Math.min(MOST_CYCLES, await cyclesForEveryHead(args)) });
});

test.each([
  'routing --size 4x3 --routing lbdr-e --turns odd-even --vcs 1',
  'routing --size 3x2 --routing tests/generators/routing/wander.ts',
])('%s equals its function for every head, and is silent under the linters', async (args) => {
  await agreesEverywhere(args);
  await expectClean(args);
});

test.each([5, 6, 8])(
  'the circuit of every feature equals its value in a line of %i',
  async (size) => {
    const source = `export default { name: 'features', stateBits: 10, route(head) {
    const signs = [head.sign('x'), head.shorterWay('x'), head.edge('x')];
    const flags = [head.far('x'), head.halfWay('x'), head.hereIsOdd('x'), head.thereIsOdd('x')];
    const state = flags.reduce((n, flag) => 2 * n + +flag, signs.reduce((n, sign) => 4 * n + sign + 1, 0));
    return [{ port: head.sign('x') > 0 ? 'east' : 'west', state }];
  } };`;
    const file = fileWith(source, 'features.ts');
    // The state is not read on the way, so a few thousand cycles meet every pair many times.
    await lockstep(`routing --size ${size} --vcs 1 --routing ${file}`, { cycles: 1500 });
  },
);

test('the bench catches a wrong LBDR bit', async () => {
  const edit = (verilog) => verilog.replace(/& config_r_sw\b/, '& config_r_se');
  const verdict = await verdictOf('routing --size 3x3 --routing lbdr', { edit, cycles: 1000 });
  expect(verdict.mismatch.port).toBe('south_vcs');
});

test("a mesh's logic grows only with the width of its addresses", async () => {
  const shapeAt = async (size) => {
    const verilog = verilogOf(
      await designOf(`routing --size ${size} --routing examples/my-routing.ts`),
    );
    return verilog.slice(verilog.indexOf('\nmodule')).replace(/\d+/g, '');
  };
  expect(await shapeAt('8x8')).toBe(await shapeAt('4x4'));
});
