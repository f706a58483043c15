// Plays fixed frames into a switch's Verilog under Icarus, with no model involved.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { verilogOf } from '../../../generators/verilog.ts';
import { designOf, scratch } from '../../support/cli.ts';

/** A source that offers its frames back to back, and then starts over. */
function source({ addressWidth }, input, frames) {
  const beats = frames.flatMap(({ to = 0, length = 1 }) =>
    Array.from({ length }, (_, beat) => `${addressWidth + 1}'d${2 * to + (beat === length - 1)}`),
  );
  const pins = `{dest[${input * addressWidth} +: ${addressWidth}], last[${input}]}`;
  if (beats.length === 0) return `assign valid[${input}] = 0; assign ${pins} = 0;`;
  return `
    integer at${input} = 0;
    assign valid[${input}] = !rst;
    assign ${pins} = {${beats.toReversed().join(', ')}} >> at${input} * ${addressWidth + 1};
    always @(posedge clk)
      if (valid[${input}] && ready[${input}]) at${input} <= (at${input} + 1) % ${beats.length};`;
}

function testbench(design, sources, { cycles, stalled }) {
  const { inputs, outputs, addressWidth, dataWidth } = design;
  const stallMask = stalled.reduce((mask, output) => mask | (1 << output), 0);
  return `module bench;
    reg clk = 0, rst = 1;
    integer cycle = 0, port;
    wire [${inputs - 1}:0] valid, ready, last;
    wire [${inputs * addressWidth - 1}:0] dest;
    wire [${outputs - 1}:0] offered;
    wire [${outputs - 1}:0] taken = ~${outputs}'d${stallMask};
    wire [${outputs * addressWidth - 1}:0] sender ${inputs > 1 ? '' : '= 0'};
    ${Array.from({ length: inputs }, (_, input) => source(design, input, sources[input] ?? [])).join('\n')}
    ${design.name} dut (
      .clk(clk), .rst(rst), .s_axis_tdata(${inputs * dataWidth}'d0), .s_axis_tvalid(valid),
      .s_axis_tready(ready), .s_axis_tlast(last), ${outputs > 1 ? '.s_axis_tdest(dest),' : ''}
      ${inputs > 1 ? '.m_axis_tid(sender),' : ''}
      .m_axis_tvalid(offered), .m_axis_tready(taken));
    always #1 clk = !clk;
    always @(posedge clk) begin
      rst <= 0;
      if (!rst) cycle <= cycle + 1;
      if (cycle == ${cycles}) $finish(0);
      else for (port = 0; port < ${outputs}; port = port + 1)
        if (offered[port] && taken[port])
          $display("%0d %0d %0d", cycle, sender[port * ${addressWidth} +: ${addressWidth}], port);
    end
  endmodule`;
}

/** The beats delivered, as `{cycle, from, to}`. `sources` has each input's `{to, length}` frames. */
export async function deliveries(flags, sources, { cycles = 100, stalled = [] } = {}) {
  const design = await designOf(`switch --width 1 --kind ${flags}`);
  const cwd = scratch();
  const text = verilogOf(design) + testbench(design, sources, { cycles, stalled });
  writeFileSync(join(cwd, 'bench.v'), text);
  await execa('iverilog', ['-o', 'bench', 'bench.v'], { cwd });
  const { stdout } = await execa('vvp', ['-n', 'bench'], { cwd, lines: true });
  return stdout.map((line) => {
    const [cycle, from, to] = line.split(' ').map(Number);
    return { cycle, from, to };
  });
}
