import { expect, test } from 'vitest';
import { clockDomainsOf } from '../../design/clocking.ts';
import { resolveDesign } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import { circuitOf } from '../../generators/circuit.ts';
import { describeDesign } from '../../generators/description.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { portClocksOf } from '../../hdl/index.ts';

const network = (settings) => resolveDesign('network', { size: '2x1', vcs: 1, ...settings });

test.each([
  [{ tkeep: true, width: 12 }, '--tkeep needs whole bytes, and the width is 12. Use --width 16.'],
  [{ size: '32x17', 'named-ports': true }, 'at most 512 endpoints, and there are 544'],
  [{ clocks: '2:cpu' }, 'names endpoint 2, but the last is 1'],
  [{ clocks: '0:cpu,0:video' }, 'names endpoint 0 twice'],
  [{ clocks: 'cpu' }, 'expected a comma-separated list, each ENDPOINT:DOMAIN'],
  [{ clocks: '0:2fast' }, 'the domain 2fast: it is no Verilog name'],
  [{ clocks: '0:a b' }, 'the domain "a b": it is no Verilog name'],
  [{ clocks: '0:a\nb' }, 'it is no Verilog name'],
  [{ clocks: '0:CLK' }, 'a port has that name'],
  [{ clocks: '0:cpu,1:CPU' }, 'differs from cpu only in letter case'],
  [{ clocks: '0:cpu', name: 'cpu_clk' }, 'one of its ports has that name'],
  [{ 'active-low-reset': true, name: 'rst_n' }, 'one of its ports has that name'],
])('%j is refused', (settings, message) => {
  const build = () => circuitOf(network(settings));
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

test('--async-reset is refused where there is nothing to reset', () => {
  const design = resolveDesign('arbiter', { kind: 'fixed', 'async-reset': true });
  expect(() => circuitOf(design)).toThrow('--async-reset would have no effect');
});

test('describe gives the width of tdata, and says what else the payload holds', () => {
  const { dataWidth, ports, flit } = describeDesign(network({ width: 16, tkeep: true, tuser: 3 }));
  const widths = Object.fromEntries(ports.map(({ name, width }) => [name, width]));
  expect(dataWidth).toBe(16);
  expect(widths).toMatchObject({ s_axis_tdata: 32, s_axis_tkeep: 4, m_axis_tuser: 6 });
  expect(
    flit
      .slice(0, 4)
      .map(({ name, offset }) => `${name}@${offset}`)
      .join(),
  ).toBe('data@0,keep@16,user@18,source@21');
});

test('the ports start with each domain, in the order of their first endpoints', () => {
  const design = network({ clocks: ['1: cpu', '0:video'], 'active-low-reset': true });
  const names = ['clk', 'rst_n', 'video_clk', 'video_rst_n', 'cpu_clk', 'cpu_rst_n'];
  expect(clockDomainsOf(design).flatMap(({ clock, reset }) => [clock, reset])).toEqual(names);
  expect(
    describeDesign(design)
      .ports.slice(0, 6)
      .map(({ name }) => name),
  ).toEqual(names);
  expect(network(design.config).args).toEqual(design.args);
});

test('each bit of each port has its clock', () => {
  const clocked = (settings) =>
    portClocksOf(circuitOf(network({ clocks: '1:cpu', width: 8, ...settings })))
      .filter(({ port }) => /rst|bad_dest|m.*tdata/.test(port.name))
      .map(({ port, offset, clock }) => `${port.name}@${offset} ${clock}`);
  const around = (...data) => ['rst@0 clk', 'cpu_rst@0 cpu_clk', ...data, 'bad_dest@0 clk'];
  expect(clocked({})).toEqual(around('m_axis_tdata@0 clk', 'm_axis_tdata@8 cpu_clk'));
  expect(clocked({ 'named-ports': true })).toEqual(
    around('m00_axis_tdata@0 clk', 'm01_axis_tdata@0 cpu_clk'),
  );
});

test('describe states the reset that was asked for', () => {
  const [plain] = describeDesign(resolveDesign('arbiter', { 'async-reset': true })).guarantees;
  expect(plain).toContain('rst, is asynchronous and active high, and must be released in step');
  const { guarantees } = describeDesign(network({ clocks: '1:cpu', 'active-low-reset': true }));
  expect(guarantees.join(' ')).toContain('Hold rst_n for 8 cycles of the slowest clock');
  expect(guarantees.join(' ')).not.toContain('One clock');
});

test('named ports are listed interface by interface', () => {
  const { ports } = describeDesign(network({ 'named-ports': true }));
  const prefixes = ports.map(({ name }) => name.split('_')[0]);
  const runs = prefixes.filter((prefix, at) => prefix !== prefixes[at - 1]);
  expect(runs).toEqual(['clk', 'rst', 's00', 'm00', 's01', 'm01', 'bad']);
});

test('named ports tell Vivado their clock and reset', () => {
  const verilog = verilogOf(
    network({ clocks: '1:cpu', 'named-ports': true, 'active-low-reset': true }),
  );
  expect(verilog).toMatch(/BUSIF s00_axis:m00_axis, ASSOCIATED_RESET rst_n" \*\)\n.* clk,/);
  expect(verilog).toMatch(/BUSIF s01_axis:m01_axis, ASSOCIATED_RESET cpu_rst_n" \*\)\n.* cpu_clk,/);
  expect(verilog).toMatch(/POLARITY ACTIVE_LOW" \*\)\n.* cpu_rst_n,/);
});
