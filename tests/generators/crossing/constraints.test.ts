// OpenSTA reads the constraints against a netlist, and lists the paths between the clocks.
import { describe, expect, test } from 'vitest';
import { constraintsOf, crossingConstraintsOf } from '../../../generators/constraints.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { designOf } from '../../support/cli.ts';
import { netlistOf, openSta } from '../../support/timing.ts';

const PERIODS = { '': 10, cpu: 7 };

/** The reset's bit, a pointer of each FIFO, and a beat of 2 + 1 + 1 bits. */
const BITS_EACH_WAY = 1 + 2 * 4 + 4;

/**
 * Vivado's commands in OpenSTA's terms, as in a file that is scoped to an instance. `clocks` pairs
 * each port with its clock. OpenSTA has no bus skew, so that only counts its cells.
 */
const vivado = (scope, clocks) => `
foreach command {clocks cells ports property} { rename get_$command sta_$command }
proc get_cells {pattern} { sta_cells ${scope}$pattern }
proc get_ports {name} { return $name }
proc get_clocks {args} { sta_clocks [string map {${clocks}} [lindex $args end]] }
proc get_property {min period clock} { expr round([sta_property $clock period]) }
rename set_max_delay limit_delay
proc set_max_delay {datapath_only args} { limit_delay -ignore_clock_latency {*}$args }
proc set_bus_skew {_ from _ to limit} { puts "skew [llength $from] [llength $to] $limit" }`;

async function timed(netlist, constraints, top = 'noc_network', [one, other] = ['clk', 'cpu_clk']) {
  const between = (from, to) =>
    `report_checks -from [get_clocks ${from}] -to [get_clocks ${to}] -path_delay min_max -group_count 999`;
  const reports = [between(one, other), between(other, one)];
  const all = await openSta(netlist, top, constraints, reports);
  const paths = all.split('Startpoint:').slice(1);
  return {
    complaints: all.match(/^(Error|Warning).*/gm) ?? [],
    skews: all.match(/^skew .*/gm),
    limits: paths
      .filter((path) => path.includes('Path Type: max'))
      .map((path) => /([\d.]+) +max_delay/.exec(path)?.[1]),
    holds: paths.filter((path) => path.includes('Path Type: min')).length,
  };
}

const design = await designOf('network --size 2 --vcs 1 --depth 1 --width 2 --clocks 0:cpu');
const textOf = (format) => constraintsOf(design, format, (domain) => PERIODS[domain]);
const LIMITED = { complaints: [], limits: Array(2 * BITS_EACH_WAY).fill('7.00') };

const SKEWS = Array(4).fill('skew 4 4 7');

let synthesis = null;
function hierarchy() {
  synthesis ??= netlistOf(verilogOf(design), design.name);
  return synthesis;
}

test('every path between clocks is limited to the faster period, in SDC and in XDC', async () => {
  const netlist = await hierarchy();
  const sdc = textOf('sdc');
  expect(await timed(netlist, sdc)).toMatchObject({ ...LIMITED, holds: 0 });
  const xdc = `${vivado('', '')}\n${textOf('xdc')}`;
  expect(await timed(netlist, xdc)).toMatchObject({ ...LIMITED, skews: SKEWS });

  const lacking = await timed(netlist, sdc.replace(/.*send0_read front\n/, ''));
  expect(lacking.limits).toContain(undefined);
});

test('the SDC also fits a flattened netlist', async () => {
  const sdc = textOf('sdc').replace(/ \/$/m, ' .');
  expect(
    await timed(await netlistOf(verilogOf(design), design.name, '-flatten'), sdc),
  ).toMatchObject(LIMITED);
});

describe('inside a larger design, whose clocks have other names', () => {
  const SOC =
    'module soc (a, b); input a; input b; noc_network noc (.clk(a), .cpu_clk(b)); endmodule';
  const CLOCKS = 'create_clock -name bus -period 10 a; create_clock -name core -period 7 b';
  const inSoc = async (...parts) =>
    timed((await hierarchy()) + SOC, [CLOCKS, ...parts].join('\n'), 'soc', ['bus', 'core']);
  const withSdc = (args) =>
    inSoc(crossingConstraintsOf(design, 'sdc'), `noc_network_crossings ${args}`);

  test('the files need no editing', async () => {
    const sdc = await withSdc('noc/ {clk {bus 10} cpu_clk {core 7}}');
    expect(sdc).toMatchObject({ ...LIMITED, holds: 0 });
    const scoped = vivado('noc/', 'cpu_clk core clk bus');
    const xdc = await inSoc(scoped, crossingConstraintsOf(design, 'xdc'));
    expect(xdc).toMatchObject({ ...LIMITED, skews: SKEWS });
  });

  test('ports that are said to share a clock keep their hold checks', async () => {
    const shared = await withSdc('noc/ {clk {bus 10} cpu_clk {bus 10}}');
    expect(shared).toMatchObject({ complaints: [], holds: 2 * BITS_EACH_WAY });
  });

  test.each([
    ['top/ {clk {bus 10} cpu_clk {core 7}}', 'no register matches top/'],
    ['noc/ {clk {bus 10} cpu_clk {cpu 7}}', 'no clock is named cpu'],
  ])('%s is an error', async (args, message) => {
    expect((await withSdc(args)).complaints.join()).toContain(message);
  });
});
