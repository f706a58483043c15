// Directed traffic on the Verilog alone, with results that come from the documentation.
import { expect, test } from 'vitest';
import { verilogOf } from '../../generators/verilog.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { Pins } from '../../sim-tb/pins.ts';
import { simulate } from '../../sim-tb/simulation.ts';
import { busesOf } from '../../sim-tb/streams/bus.ts';
import { designOf } from '../support/cli.ts';
import { lint } from '../support/lint.ts';

/** After a reset, hands `script` the pins and a function that runs one cycle. */
async function drive(args, script) {
  const device = generatedDevice(await designOf(args));
  return simulate(device, { simulator: 'icarus', seed: 1 }, async (simulation) => {
    const pins = new Pins(simulation.layout);
    const tick = async () => {
      simulation.send(pins.inputs.slice());
      pins.outputs.set((await simulation.receive()).values);
    };
    pins.pin('rst').value = 1;
    await tick();
    pins.pin('rst').value = 0;
    return script(pins, tick);
  });
}

/** The grants for cycles of `[req, advance]`. */
function grants(args, cycles) {
  return drive(args, async (pins, tick) => {
    const seen = [];
    for (const [req, advance] of cycles) {
      pins.pin('req').value = req;
      pins.pin('advance').value = advance;
      await tick();
      seen.push(pins.pin('grant').value);
    }
    return seen;
  });
}

/** Node `from` sends beats of `{to, data, last}` without gaps; sinks stall for the first cycles. */
function send(flags, from, beats, { stall = 0 } = {}) {
  return drive(`network ${flags}`, async (pins, tick) => {
    const { input, output, badDest } = busesOf(pins);
    const nodes = input.endpoints;
    const result = { arrivals: [], flags: [], acceptedInStall: 0 };
    for (let cycle = 0, next = 0; cycle < stall + beats.length * 3 + 20; cycle++) {
      const { to = 0, data = 0, last = true } = beats[next] ?? {};
      input.valid.setValue(from, Number(next < beats.length));
      input.last.setValue(from, Number(last));
      input.data.setValue(from, data);
      input.setAddress(from, to);
      pins.pin('m_axis_tready').value = cycle < stall ? 0 : -1;
      await tick();
      if (input.valid.bit(from) && input.ready.bit(from)) next++;
      if (cycle < stall) result.acceptedInStall = next;
      if (badDest.value !== 0) result.flags.push(badDest.value);
      for (let node = 0; node < nodes; node++) {
        if (!output.valid.bit(node) || cycle < stall) continue;
        const beat = { data: output.data.value(node), last: output.last.bit(node) };
        result.arrivals.push({ cycle, to: node, from: output.address(node), ...beat });
      }
    }
    return result;
  });
}

test('an arbiter of one input grants its request', async () => {
  const cycles = [1, 0, 1, 1].map((req) => [req, 1]);
  expect(await grants('arbiter --inputs 1', cycles)).toEqual([1, 0, 1, 1]);
});

test('after input 4 of 5, priority wraps to input 0', async () => {
  const cycles = [0b10000, 0b11111, 0b11111].map((req) => [req, 1]);
  expect(await grants('arbiter --inputs 5', cycles)).toEqual([0b10000, 0b00001, 0b00010]);
});

test('with --hold, a new request does not move a stalled grant', async () => {
  const cycles = [0b100, 0b101, 0b101, 0b101].map((req, cycle) => [req, Number(cycle === 2)]);
  expect(await grants('arbiter --inputs 3 --hold', cycles)).toEqual([0b100, 0b100, 0b100, 0b001]);
});

test.each([
  [1, 'flops'],
  [3, 'flops'],
  [4, 'flops'],
  [8, 'flops'],
  [16, 'flops'],
  [4, 'lutram'],
  [8, 'bram'],
])('a filled FIFO of depth %i in %s counts as full, and wraps', async (depth, memory) => {
  const beats = Array.from({ length: 3 * depth + 5 }, (_, data) => ({ data }));
  const flags = `--size 1x1 --vcs 3 --depth ${depth} --memory ${memory}`;
  const { arrivals, acceptedInStall } = await send(flags, 0, beats, { stall: 40 });
  const [skid, receiver] = [1, Math.min(depth, 3)];
  expect(acceptedInStall).toBe(skid + depth + receiver);
  expect(arrivals).toMatchObject(beats);
});

test.each([
  ['2x5', 3, 2],
  ['5x2', 3, 3],
])('in a %s mesh, node %i is %i hops from node 0', async (size, to, hops) => {
  const { arrivals } = await send(`--size ${size} --vcs 1`, 0, [{ to, data: 7 }]);
  expect(arrivals).toEqual([{ cycle: 2 * hops + 3, to, from: 0, data: 7, last: true }]);
});

test("a one-beat frame straight after another's last beat arrives once", async () => {
  const beats = [
    { to: 1, data: 1, last: false },
    { to: 1, data: 2, last: true },
    { to: 1, data: 3, last: true },
  ];
  const { arrivals } = await send('--size 2x1', 0, beats);
  expect(arrivals).toMatchObject(beats.map((beat, index) => ({ ...beat, cycle: 5 + index })));
});

test('a frame for node 12 of 9 raises bad_dest once, and the next frame gets through', async () => {
  const beats = [
    { to: 12, last: false },
    { to: 8, last: true },
    { to: 8, data: 5 },
  ];
  const { arrivals, flags } = await send('--size 3x3 --vcs 1', 4, beats);
  expect(flags).toEqual([1 << 4]);
  expect(arrivals).toMatchObject([{ to: 8, from: 4, data: 5 }]);
});

test.each([
  ['tready wired from tvalid', 'valid'],
  ['a sink looped into a source', 'ready'],
])('%s makes no combinational loop', async (_wiring, tready) => {
  const network = verilogOf(await designOf('network --size 2x1 --width 1'));
  const looped = `module looped (input wire clk, input wire rst, output wire [3:0] seen);
  wire [1:0] valid, ready, data, last, id;
  noc_network noc (.clk(clk), .rst(rst), .bad_dest(seen[1:0]),
    .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tdata(data), .s_axis_tlast(last),
    .s_axis_tdest(id), .m_axis_tvalid(valid), .m_axis_tready(${tready}), .m_axis_tdata(data),
    .m_axis_tlast(last), .m_axis_tid(id));
  assign seen[3:2] = ready;
endmodule\n`;
  expect(await lint(looped + network, 'looped')).toBe('');
});
