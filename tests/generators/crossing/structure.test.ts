// What Yosys finds in the Verilog of a crossing, and proves of it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { readSide, writeSide } from '../../../generators/crossing/fifo.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { writeVerilog } from '../../../hdl/index.ts';
import { designOf, scratch } from '../../support/cli.ts';

async function yosys(verilog, script) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'design.v'), verilog);
  const commands = `read_verilog design.v; proc; flatten; ${script}`;
  const { failed } = await execa('yosys', ['-q', '-p', commands], { cwd, reject: false });
  return { cwd, failed };
}

test('a synchronizer is fed by a Gray pointer or by the reset chain, with no logic on the way', async () => {
  const design = await designOf('network --size 2x1 --vcs 1 --width 2 --clocks 0:cpu,1:cpu');
  const { cwd } = await yosys(
    verilogOf(design),
    `hierarchy -top ${design.name}; opt_clean; write_json out.json`,
  );
  const { cells, netnames } = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')).modules[
    design.name
  ];
  const readers = (bit) =>
    Object.values(cells).filter(({ connections: { Q, Y, ...inputs } }) =>
      Object.values(inputs).flat().includes(bit),
    );
  const flopOf = (bits) =>
    Object.values(cells).find(({ connections }) => `${connections.Q}` === `${bits}`);
  const namesOf = (bits) =>
    Object.keys(netnames).filter((name) => `${netnames[name].bits}` === `${bits}`);

  const marked = Object.keys(netnames).filter((name) => netnames[name].attributes.ASYNC_REG);
  const firsts = marked.filter((name) => name.endsWith('_meta'));
  expect([firsts.length, marked.length]).toEqual([10, 20]);
  for (const name of firsts) {
    const { D, Q, CLK } = flopOf(netnames[name].bits).connections;
    expect(flopOf(D).connections.CLK, name).not.toEqual(CLK);
    expect(namesOf(D).join(), name).toMatch(
      D.length > 1 ? /write\.write_gray|read\.read_gray/ : /running|level_sync/,
    );
    const second = flopOf(netnames[name.replace(/meta$/, 'sync')].bits);
    for (const bit of Q) expect(readers(bit), name).toEqual([second]);
  }
});

test.each([
  ['write_gray', writeSide(1)],
  ['read_gray', readSide(1)],
])(
  '%s changes at most one bit at an edge, from any state and for any inputs',
  async (pointer, side) => {
    const checked = (verilog) =>
      verilog.replace(
        'endmodule',
        `reg [3:0] last; reg was_up; always @(posedge clk) {last, was_up} <= {${pointer}, up};
       wire [3:0] changed = last ^ ${pointer};
       (* keep *) wire ok = was_up ? (changed & (changed - 4'd1)) == 0 : ${pointer} == 0;
       endmodule`,
      );
    const holds = async (verilog) =>
      !(await yosys(checked(verilog), 'memory; sat -seq 2 -prove-skip 1 -prove ok 1 -verify'))
        .failed;
    const verilog = writeVerilog(side, 'side');
    expect(await holds(verilog)).toBe(true);
    expect(await holds(verilog.replace("count + 4'd1", "count + 4'd2"))).toBe(false);
  },
);
