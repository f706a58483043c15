// A crossing alone, on free-running clocks, from an unknown state and after the shortest reset.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { CROSSING } from '../../../design/clocking.ts';
import { Crossing } from '../../../generators/crossing/crossing.ts';
import { defineModule, HIGH, writeVerilog } from '../../../hdl/index.ts';
import { scratch } from '../../support/cli.ts';

const CYCLES = 100;

const flooded = defineModule('flooded', '', (io) => {
  const crossing = new Crossing(io, 'far');
  for (const way of ['toMain', 'fromMain']) {
    const offer = { valid: HIGH, data: io.input(`${way}_sent`, 16), ready: HIGH };
    for (const [pin, signal] of Object.entries(crossing[way](way, offer))) {
      io.output(`${way}_${pin}`, signal);
    }
  }
});

/** Counts up, and counts the beats that arrive out of turn or unknown. */
const counters = (way, sender, receiver) => `
  reg [15:0] ${way}_sent = 0, ${way}_taken = 0;
  wire [15:0] ${way}_data;
  wire ${way}_valid, ${way}_ready;
  always @(posedge ${sender}) if (!rst && ${way}_ready !== 0) ${way}_sent <= ${way}_sent + 1;
  always @(posedge ${receiver}) if (!rst && ${way}_valid !== 0) begin
    if (${way}_data !== ${way}_taken) wrong = wrong + 1;
    ${way}_taken <= ${way}_taken + 1;
  end`;

const BENCH = `module bench;
  integer near, far, slow, wrong = 0, toMain_before, fromMain_before;
  reg clk = 0, far_clk = 0, rst = 1;
  wire far_rst = 0;
  ${counters('toMain', 'far_clk', 'clk')}
  ${counters('fromMain', 'clk', 'far_clk')}
  top dut (.*);
  initial if ($value$plusargs("near=%d", near) && $value$plusargs("far=%d", far)) fork
    forever #near clk = !clk;
    forever #far far_clk = !far_clk;
    begin
      slow = 2 * (near > far ? near : far);
      #(${CROSSING.resetCycles} * slow + 1) rst = 0;
      #(20 * slow) {toMain_before, fromMain_before} = {16'd0, toMain_taken, 16'd0, fromMain_taken};
      #(${CYCLES} * slow) $display("%0d %0d %0d", wrong, toMain_taken - toMain_before, fromMain_taken - fromMain_before);
      $finish(0);
    end
  join
endmodule`;

test('it passes a beat in each cycle of the slower clock, at any ratio', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'all.v'), writeVerilog(flooded, 'top') + BENCH);
  await execa('iverilog', ['-g2012', '-o', 'bench', 'all.v'], { cwd });
  for (const other of [10, 34, 68, 70, 72, 106, 140, 490]) {
    const { stdout } = await execa('vvp', ['bench', '+near=70', `+far=${other}`], { cwd });
    const [wrong, ...beats] = stdout.split(' ').map(Number);
    expect(wrong, `70:${other}`).toBe(0);
    // The faster clock's edges may fall on either side of the window's ends.
    expect(
      beats.map((count) => Math.abs(count - CYCLES) <= 1),
      stdout,
    ).toEqual([true, true]);
  }
});
