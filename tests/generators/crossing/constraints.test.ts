// OpenSTA reads the constraints against a netlist, and lists the paths between the clocks.
import { expect, test } from 'vitest';
import { constraintsOf } from '../../../generators/constraints.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { designOf } from '../../support/cli.ts';
import { netlistOf, openSta } from '../../support/timing.ts';

const PERIODS = { '': 10, cpu: 7 };

/** The reset's bit, a pointer of each FIFO, and a beat of 2 + 1 + 1 bits. */
const BITS_EACH_WAY = 1 + 2 * 4 + 4;

/** Vivado's two commands, in OpenSTA's terms. It has no bus skew, so that only counts its cells. */
const VIVADO = `
rename set_max_delay limit_delay
proc set_max_delay {datapath_only args} { limit_delay -ignore_clock_latency {*}$args }
proc set_bus_skew {_ from _ to limit} { puts "skew [llength $from] [llength $to] $limit" }`;

const netlistFor = (design, flags) => netlistOf(verilogOf(design), design.name, flags);

async function timed(netlist, constraints) {
  const between = (from, to) =>
    `report_checks -from [get_clocks ${from}] -to [get_clocks ${to}] -path_delay min_max -group_count 999`;
  const reports = [between('clk', 'cpu_clk'), between('cpu_clk', 'clk')];
  const all = await openSta(netlist, 'noc_network', constraints, reports);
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

const crossed = () => designOf('network --size 2 --vcs 1 --depth 1 --width 2 --clocks 0:cpu');
const textOf = (design, format) => constraintsOf(design, format, (domain) => PERIODS[domain]);
const LIMITED = { complaints: [], limits: Array(2 * BITS_EACH_WAY).fill('7.00') };

test('every path between clocks is limited to the faster period, in SDC and in XDC', async () => {
  const design = await crossed();
  const netlist = await netlistFor(design, '');
  const sdc = textOf(design, 'sdc');
  expect(await timed(netlist, sdc)).toMatchObject({ ...LIMITED, holds: 0 });
  const skews = Array(4).fill('skew 4 4 7');
  expect(await timed(netlist, `${VIVADO}\n${textOf(design, 'xdc')}`)).toMatchObject({
    ...LIMITED,
    skews,
  });

  const lacking = await timed(netlist, sdc.replace(/.*send0_read front\n/, ''));
  expect(lacking.limits).toContain(undefined);
  const misplaced = await timed(netlist, sdc.replace('noc_path ""', 'noc_path soc/'));
  expect(misplaced.complaints.join()).toContain('no register matches soc/');
});

test('the SDC also fits a flattened netlist', async () => {
  const design = await crossed();
  const sdc = textOf(design, 'sdc').replace('noc_divider /', 'noc_divider .');
  expect(await timed(await netlistFor(design, '-flatten'), sdc)).toMatchObject(LIMITED);
});
