import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readLibrary } from '../../flows/synth/liberty.ts';
import { boundaryOf, synthesize, synthesizeSource } from '../../flows/synth/synthesize.ts';
import { verilogOf } from '../../generators/verilog.ts';
import {
  defineModule,
  delayed,
  instanceIn,
  MAIN,
  withResetStyle,
  writeVerilog,
} from '../../hdl/index.ts';
import { awkwardUser } from '../support/awkward.ts';
import { designOf, fileWith, nocgen, pathWith } from '../support/cli.ts';

const TINY_ROUTER = 'router --ports 2 --vcs 1 --width 8';
const OSU = readFileSync(readLibrary().file, 'utf8');

const measure = async (args, target, options?) => synthesize(await designOf(args), target, options);

function libertyFile(text) {
  return fileWith(text, `it's a "cell" library; $x.lib`);
}

const withoutCells = (pattern) =>
  `${OSU.trimEnd()
    .slice(0, -1)
    .split(/^(?=cell \()/m)
    .filter((group) => !pattern.test(group))
    .join('')}}\n`;

describe('generic', () => {
  test('counts gates, depth and flip-flops', async () => {
    const small = await measure('arbiter --inputs 2', 'generic');
    const large = await measure('arbiter --inputs 16', 'generic');
    expect(small.flops).toBeGreaterThan(0);
    expect(small.depth).toBeGreaterThan(0);
    expect(large.gates).toBeGreaterThan(4 * small.gates);
    expect(large.depth).toBeGreaterThan(small.depth);
    expect(large.depth).toBeLessThan(large.gates);
  });

  test('a wire costs nothing', async () => {
    const wire = await measure('arbiter --inputs 1', 'generic');
    expect(wire).toMatchObject({ target: 'generic', gates: 0, depth: 0, flops: 0 });
  });
});

describe('asic', () => {
  test('times every clock, but not the fan-out of an asynchronous reset', async () => {
    const width = 128;
    const stage = defineModule('stage', '', (io) => {
      io.output('q', delayed('q', io.input('d', width), { reset: 0 }));
    });
    const periodOn = async (domainOf) => {
      const top = defineModule('top', '', (io) => {
        const placed = instanceIn(domainOf(io), 'stage', stage, { d: io.input('d', width) });
        io.output('q', placed.output('q'));
      });
      const circuit = withResetStyle(top, { asynchronous: true, activeLow: true });
      const verilog = writeVerilog(circuit, 'top');
      return await synthesizeSource({ verilog, top: 'top', boundary: boundaryOf(circuit) }, 'asic');
    };
    const [near, far] = [await periodOn(() => MAIN), await periodOn((io) => io.domain('far'))];
    expect(far.periodNs).toBe(near.periodNs);
    expect(far.criticalPath.from).toMatch(/q\[\d+\]$/);
    expect(far.periodNs).toBeLessThan(0.5);
  });

  test("names the critical path's ends as the Verilog does", async () => {
    const design = await designOf(TINY_ROUTER);
    const { criticalPath, area, periodNs, flops } = await synthesize(design, 'asic');
    const declarations = verilogOf(design).match(/^ *(reg|input|output)\b.*$/gm);
    for (const end of [criticalPath.from, criticalPath.to]) {
      const name = end.split('.').at(-1).replace(/\[.*/, '');
      expect(declarations.join('\n')).toMatch(new RegExp(`\\b${name}\\b`));
    }
    expect(area).toBeGreaterThan(flops * readLibrary().cells.get('DFFPOSX1').area);
    expect(periodNs).toBeGreaterThan(0.5);
    expect(periodNs).toBeLessThan(5);
  });

  test('times a design without flip-flops from port to port', async () => {
    const wire = await measure('arbiter --inputs 1', 'asic');
    expect(wire).toMatchObject({ flops: 0, area: 0, criticalPath: { from: 'req', to: 'grant' } });
    expect(wire.periodNs).toBeGreaterThan(0);
  });

  test('takes a library with other cell names, at an awkward path', async () => {
    const usual = await measure('arbiter', 'asic');
    const liberty = libertyFile(OSU.replaceAll('BUFX', 'repeat_').replaceAll('DFF', 'flop_'));
    const { area, periodNs, flops, criticalPath } = usual;
    const renamed = await measure('arbiter', 'asic', { liberty });
    expect(renamed).toMatchObject({ area, periodNs, flops, criticalPath, liberty });
  });

  test("reports nanoseconds whatever the library's unit", async () => {
    const usual = await measure('arbiter --inputs 1', 'asic');
    const liberty = libertyFile(OSU.replace('time_unit : "1ns"', 'time_unit : "100ps"'));
    const faster = await measure('arbiter --inputs 1', 'asic', { liberty });
    expect(faster.periodNs).toBeCloseTo(usual.periodNs / 10, 3);
  });

  test.each([
    ['has no cells', 'module not_a_library; endmodule'],
    ['has no buffer', withoutCells(/^cell \((CLK)?BUF/)],
    ['has no flip-flop', withoutCells(/^cell \(DFF/)],
  ])('refuses a library that %s', async (problem, text) => {
    await expect(measure('arbiter', 'asic', { liberty: libertyFile(text) })).rejects.toThrow(
      problem,
    );
  });
});

describe('FPGAs', () => {
  test.each(['xilinx', 'ecp5'])('%s builds --memory lutram from LUTs', async (target) => {
    const result = await measure(`${TINY_ROUTER} --memory lutram`, target);
    expect(result.blockRams).toBe(0);
    expect(result.memoryLuts).toBeGreaterThan(0);
    expect(result.luts).toBeGreaterThan(result.memoryLuts);
    expect(result.flops).toBeGreaterThan(0);
  });

  test.each([
    ['xilinx', 2],
    ['ecp5', 2],
    ['ice40', 4],
  ])('%s builds --memory bram from %i block RAMs', async (target, blockRams) => {
    const [ports, width] = [2, 28];
    const router = `router --ports ${ports} --vcs 1 --depth 2 --width ${width} --hops 1`;
    const result = await measure(`${router} --memory bram`, target, { countsOnly: true });
    expect(result.blockRams).toBe(blockRams);
    // Not even the word that is read is left in flip-flops.
    expect(result.flops).toBeLessThan(ports * width);
    expect(result.flops).toBeGreaterThan(0);
  });

  test('--memory flops uses no RAM', async () => {
    const result = await measure(TINY_ROUTER, 'ecp5');
    expect(result).toMatchObject({ blockRams: 0, memoryLuts: 0 });
    expect(result.flops).toBeGreaterThan(2 * 4 * 8);
  });
});

describe('the command', () => {
  test.each([
    ['router --memory lutram --target ice40', /--memory lutram.*ice40.*flops or bram/],
    ['arbiter --liberty x.lib', /--liberty x.lib.*--target asic/],
    ['arbiter --target ecp5 --device up5k', /--device up5k.*--target ice40/],
    ['arbiter --target ice40 --counts-only --seed 2', /--seed 2.*without --counts-only/],
    ['arbiter --target asic --liberty absent.lib', /cannot read absent.lib/],
    ['arbiter --target xilinks', /Did you mean xilinx/],
  ])('refuses %s', async (args, message) => {
    const result = await nocgen(`synth ${args}`);
    expect(result).toMatchObject({ exitCode: 2, stdout: '' });
    expect(result.stderr).toMatch(message);
  });

  test('uses the bundled Yosys when none is installed', async () => {
    const PATH = pathWith();
    const bundled = await nocgen('synth arbiter --json', awkwardUser({ PATH }));
    const { flops } = await measure('arbiter', 'generic');
    expect(bundled.stderr).toBe('');
    expect(JSON.parse(bundled.stdout)).toMatchObject({ target: 'generic', flops });
    expect(JSON.parse(bundled.stdout).gates).toBeGreaterThan(0);

    const untimed = await nocgen('synth arbiter --target asic', { env: { PATH } });
    expect(untimed.exitCode).toBe(3);
    expect(untimed.stderr).toContain('apt-get install opensta');
  });
});
