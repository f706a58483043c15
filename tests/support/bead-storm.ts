// Saturates an `abtm` network's Verilog while its beads move at random, with no model: a Verilog
// bench looks into every router for a flit on a turn that is closed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { COMPASS, entryPort, legsOf } from '../../design/routing/compass.ts';
import { LIVE_TURNS } from '../../generators/routing/abtm/wiring.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf, scratch } from './cli.ts';

const DRAIN_CYCLES = 2000;

function monitors({ topology, router }) {
  const port = (name) => router.ports.findIndex((one) => one.name === name);
  return topology.nodes.flatMap((_, node) =>
    LIVE_TURNS.map((turn) => {
      const [from, to] = legsOf(turn);
      const exit = COMPASS[to].port;
      const source = router.allocator.sources[port(exit)].indexOf(port(entryPort(from)));
      const at = `dut.router${node}`;
      return `if (${at}.${exit}_crossbar[${source}] && !${at}.${turn}_owner.allowed) forbidden = forbidden + 1;`;
    }),
  );
}

function bench(design, cycles) {
  const nodes = design.topology.nodes.length;
  const columns = design.topology.position[0].radix;
  const bits = design.addressWidth;
  return `module storm;
  reg clk = 0, rst = 1;
  reg [${nodes - 1}:0] valid = 0, last = 0, open = 0;
  reg [${nodes * bits - 1}:0] dest = 0;
  reg [${4 * columns - 1}:0] commands = 0;
  wire [${nodes - 1}:0] ready, out_valid;
  wire [${2 * nodes - 1}:0] beads;
  reg [${2 * nodes - 1}:0] beads_before = {${2 * nodes}{1'b1}};
  integer cycle = 0, moves = 0, forbidden = 0, sent = 0, received = 0, i;
  reg [31:0] noise = 1;
  task stir; begin noise = noise ^ (noise << 13); noise = noise ^ (noise >> 17); noise = noise ^ (noise << 5); end endtask

  noc_network dut (.clk(clk), .rst(rst), .s_axis_tdata(${nodes}'d0), .s_axis_tvalid(valid), .s_axis_tlast(last),
    .s_axis_tdest(dest), .s_axis_tready(ready), .m_axis_tready({${nodes}{1'b1}}), .m_axis_tvalid(out_valid),
    ${['cw_up', 'cw_down', 'ccw_up', 'ccw_down'].map((pin, i) => `.${pin}(commands[${i * columns} +: ${columns}])`).join(', ')},
    .cw_bead(beads[0 +: ${nodes}]), .ccw_bead(beads[${nodes} +: ${nodes}]));

  always #1 clk = ~clk;
  always @(posedge clk) if (rst) rst <= 0; else begin
    cycle = cycle + 1;
    for (i = 0; i < ${nodes}; i = i + 1) begin
      if (out_valid[i]) received = received + 1;
      if (valid[i] && ready[i]) begin sent = sent + 1; open[i] = !last[i]; end
      if (!valid[i] || ready[i]) begin
        stir;
        valid[i] <= open[i] || cycle < ${cycles};
        last[i] <= noise[1:0] == 0;
        dest[i * ${bits} +: ${bits}] <= noise[31:8] % ${nodes};
      end
    end
    for (i = 0; i < ${2 * nodes}; i = i + 1) if (beads[i] && !beads_before[i]) moves = moves + 1;
    beads_before = beads;
    stir;
    commands <= noise[${4 * columns - 1}:0];
    ${monitors(design).join('\n    ')}
    if (forbidden > 0 || cycle == ${cycles + DRAIN_CYCLES} || (cycle > ${cycles} && valid == 0 && sent == received)) begin
      $display("{\\"moves\\": %0d, \\"forbidden\\": %0d, \\"sent\\": %0d, \\"received\\": %0d}", moves, forbidden, sent, received);
      $finish;
    end
  end
endmodule
`;
}

const COMMANDS = {
  icarus: ['iverilog -o storm -s storm storm.v design.v', 'vvp -n storm'],
  verilator: [
    'verilator --binary -Wno-fatal -Wno-lint --top-module storm -o storm storm.v design.v',
    './obj_dir/storm',
  ],
};

/** Gives `{moves, forbidden, sent, received}`. It stops at the first forbidden turn. */
export async function beadStorm(flags, { cycles, simulator = 'icarus', edit = (text) => text }) {
  const design = await designOf(`network --routing abtm --width 1 ${flags}`);
  const cwd = scratch();
  writeFileSync(join(cwd, 'design.v'), edit(verilogOf(design)));
  writeFileSync(join(cwd, 'storm.v'), bench(design, cycles));
  let printed = '';
  for (const [program, ...args] of COMMANDS[simulator].map((command) => command.split(' '))) {
    printed = (await execa(program, args, { cwd })).stdout;
  }
  return JSON.parse(/^\{.*\}$/m.exec(printed)[0]);
}
