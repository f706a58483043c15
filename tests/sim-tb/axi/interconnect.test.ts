// These share one build of one design, so they are one file.
import { beforeAll, describe, expect, test } from 'vitest';
import { indices } from '../../../design/numbers.ts';
import { burst, playScript, rateOf, writeBurst } from '../../../scripts/bench/axi-script.ts';
import { EAGER, paced } from '../../../sim-tb/axi/habits.ts';
import { axiBench } from '../../../sim-tb/benches/axi.ts';
import { lockstep } from '../../../sim-tb/lockstep.ts';
import { coverage } from './coverage.ts';
import {
  FAULTS,
  LOST_ANSWER,
  OF_DELIVERY,
  OF_PROTOCOL,
  SWAPPED_IDS,
  WIDE_STROBES,
} from './faults.ts';
import { design, device, FRAMES, NOWHERE, OUTSTANDING, RAM, ROM, UART } from './soc.ts';
import { unaidedReports } from './unaided.ts';

const simulator = 'verilator';
const [CPU, DEBUG, CAMERA] = design.managers;

const play = (script, ratio = [1, 1]) => playScript(design, device, { simulator, ratio }, script);

describe('random traffic', () => {
  test('matches the model, keeps every rule, and meets every case', async () => {
    const counts = {};
    const scoreboard = (_design, pins) => {
      const own = axiBench.scoreboard(design, pins);
      const cover = coverage(design, pins, counts);
      const observe = () => {
        own.observe();
        cover();
      };
      return { observe, finish: () => own.finish() };
    };
    const options = { simulator, cycles: 30_000, seed: 1 };
    const { mismatch } = await lockstep(design, device, options, { ...axiBench, scoreboard });
    expect(mismatch).toBeUndefined();
    expect(Object.keys(counts).length).toBeGreaterThan(70);
    expect(Object.keys(counts).filter((name) => counts[name] === 0)).toEqual([]);
  });

  test.each(['1:7', '7:1', '2:3'])('loses nothing at a clock ratio of %s', async (text) => {
    const ratio = text.split(':').map(Number);
    const { mismatch } = await lockstep(design, device, {
      simulator,
      cycles: 3000,
      seed: 2,
      ratio,
    });
    expect(mismatch).toBeUndefined();
  });
});

/** `count` bursts, a page apart, with IDs in turn. */
const bursts = (base, count, beats, port = CPU) =>
  indices(count).map((index) => burst(port, base + BigInt(index << 12), beats, index % 8));

const writeAll = (manager, requests) => {
  for (const request of requests) writeBurst(manager, request);
};

const readAll = (manager, requests) => {
  for (const request of requests) manager.read(request);
};

/** Keeps an agent's habits until `isOver`. If that never comes, the run fails to drain. */
function until(isOver, agent, habits) {
  agent.habits = habits;
  return () => {
    if (isOver()) agent.habits = EAGER;
  };
}

describe('a subordinate that waits for both address and data', () => {
  test.each([
    ['AXI4', 0, 'm_axi_ram', RAM, 1],
    ['AXI4-Lite', 2, 'm_axi_uart', UART, 8],
    ['AXI4 beyond a crossing', 3, 'm_axi_frames', FRAMES, 1],
  ])('completes its writes: %s', async (_kind, index, port, base, transfers) => {
    const log = await play(({ managers: [cpu], memories }) => {
      cpu.habits = paced({ w: 0.2 });
      memories[index].habits = { ...EAGER, waitsForBoth: true };
      writeAll(cpu, [burst(CPU, base, 4), burst(CPU, base + 64n, 4)]);
    });
    expect(log.s_axi_cpu_b).toHaveLength(2);
    expect(log[`${port}_aw`]).toHaveLength(2 * transfers);
    expect(log[`${port}_w`]).toEqual(expect.arrayContaining(log[`${port}_aw`]));
  });
});

describe('no channel blocks another', () => {
  const ELSEWHERE = RAM + 0x10_0000n;
  /** How long a channel had been backed up by that cycle. */
  const standstill = (handshakes, cycle) => cycle - handshakes.findLast((one) => one <= cycle);

  test('a manager that takes no R does not stop writes', async () => {
    const log = await play(({ managers: [cpu, debug] }) => {
      readAll(cpu, bursts(RAM, 20, 16));
      writeAll(cpu, bursts(ELSEWHERE, 20, 4));
      writeAll(
        debug,
        bursts(ELSEWHERE + 64n, 20, 1, DEBUG).map((one) => ({ ...one, id: 0 })),
      );
      return until(() => cpu.writes.beats === 0 && debug.isIdle, cpu, paced({ r: 0 }));
    });
    const lastWrite = Math.max(log.s_axi_cpu_b[19], log.s_axi_debug_b[19]);
    expect(log.s_axi_cpu_r[0]).toBeGreaterThan(lastWrite);
    expect(standstill(log.m_axi_ram_r, lastWrite)).toBeGreaterThan(50);
  });

  test('a manager that takes no B does not stop reads', async () => {
    const log = await play(({ managers: [cpu] }) => {
      writeAll(cpu, bursts(ELSEWHERE, 20, 1));
      readAll(cpu, bursts(RAM, 20, 8));
      return until(() => cpu.reads.beats === 0, cpu, paced({ b: 0 }));
    });
    const lastRead = log.s_axi_cpu_r[159];
    expect(log.s_axi_cpu_b[0]).toBeGreaterThan(lastRead);
    expect(standstill(log.m_axi_ram_b, lastRead)).toBeGreaterThan(50);
  });

  test.each([
    ['AXI4', RAM, 'm_axi_ram'],
    ['AXI4-Lite', UART, 'm_axi_uart'],
  ])('a write that pauses does not stop reads: %s', async (_kind, base, port) => {
    const log = await play(({ managers: [cpu] }) => {
      writeBurst(cpu, burst(CPU, base, 8));
      readAll(
        cpu,
        indices(8).map((index) => burst(CPU, base + BigInt(64 + 16 * index), 2)),
      );
      return () => {
        const isMidway = cpu.writes.beats <= 6 && cpu.reads.beats > 0;
        cpu.habits = isMidway ? paced({ w: 0 }) : EAGER;
      };
    });
    expect(log[`${port}_w`][0]).toBeLessThan(log.s_axi_cpu_r[0]);
    expect(log.s_axi_cpu_w[7]).toBeGreaterThan(log.s_axi_cpu_r[15]);
  });
});

describe('speed', () => {
  test('a burst of 256 beats, latency included, moves 0.95 a cycle each way at once', async () => {
    const log = await play(({ managers: [cpu] }) => {
      writeBurst(cpu, burst(CPU, RAM, 256));
      cpu.read(burst(CPU, RAM + 0x1000n, 256));
    });
    expect(256 / (log.s_axi_cpu_b[0] - log.s_axi_cpu_aw[0])).toBeGreaterThanOrEqual(0.95);
    expect(256 / (log.s_axi_cpu_r[255] - log.s_axi_cpu_ar[0])).toBeGreaterThanOrEqual(0.95);
    expect([rateOf(log.m_axi_ram_w), rateOf(log.s_axi_cpu_r)]).toEqual([1, 1]);
  });

  test.each([
    ['1:1', 's_axi_camera'],
    ['7:1', 's_axi_camera'],
    ['1:7', 'm_axi_ram'],
  ])('through a crossing at %s, a burst keeps up with the slower clock', async (text, slower) => {
    const script = ({ managers: [, , camera] }) => {
      writeBurst(camera, burst(CAMERA, RAM, 256));
      camera.read(burst(CAMERA, RAM + 0x1000n, 256));
    };
    const log = await play(script, text.split(':').map(Number));
    expect(rateOf(log[`${slower}_w`])).toBeGreaterThanOrEqual(0.95);
    expect(rateOf(log[`${slower}_r`])).toBeGreaterThanOrEqual(0.95);
  });

  test.each([
    ['many IDs', (request) => request],
    ['one ID', (request) => ({ ...request, id: 5 })],
  ])('a memory gets just as many as may be outstanding, of %s', async (_ids, withId) => {
    let steps = 0;
    const log = await play(({ managers: [cpu], memories: [ram] }) => {
      writeAll(cpu, bursts(RAM, 20, 2).map(withId));
      readAll(cpu, bursts(RAM + 64n, 20, 2).map(withId));
      return until(() => ++steps > 200, ram, paced({ b: 0, r: 0 }));
    });
    const countBefore = (cycles, [first]) => cycles.filter((cycle) => cycle < first).length;
    expect(countBefore(log.m_axi_ram_aw, log.m_axi_ram_b)).toBe(OUTSTANDING);
    expect(countBefore(log.m_axi_ram_ar, log.m_axi_ram_r)).toBe(OUTSTANDING);
  });
});

/** A read of a slow memory, and then one of another address. */
const slowThenFast =
  (address, id) =>
  ({ managers: [cpu], memories: [ram] }) => {
    let steps = 0;
    readAll(cpu, [burst(CPU, RAM), burst(CPU, address, 1, id)]);
    return until(() => ++steps > 100, ram, paced({ r: 0 }));
  };

test.each([
  ['another ID overtakes a slow memory', ROM, 1, true],
  ['the same ID waits for a slow memory', ROM, 0, false],
  ['the DECERR of the same ID waits for a slow memory', NOWHERE, 0, false],
])('%s', async (_what, address, id, overtakes) => {
  const log = await play(slowThenFast(address, id));
  expect(log.s_axi_cpu_r[0] < log.m_axi_ram_r[0]).toBe(overtakes);
});

describe('without the model', () => {
  const planted = (fault, script) => ({
    ...fault,
    script,
    tamper(pins) {
      pins.pin('fault').value = 1 + FAULTS.indexOf(fault);
    },
  });
  const trials = [
    { what: 'nothing in sound Verilog', tamper() {}, report: /^nothing$/ },
    ...[...OF_PROTOCOL, ...OF_DELIVERY].map((fault) => planted(fault)),
    planted(SWAPPED_IDS, slowThenFast(ROM, 1)),
    planted(WIDE_STROBES, ({ managers: [cpu] }) =>
      writeBurst(cpu, { ...burst(CPU, RAM), size: 1 }),
    ),
    planted(LOST_ANSWER, ({ managers: [cpu] }) => writeBurst(cpu, burst(CPU, RAM))),
    {
      what: 'a memory that forgets',
      tamper: (pins) => pins.pin('m_axi_ram_rdata').clear(),
      report: /_rdata: expected what was last written there/,
    },
  ];
  const reports = [];
  beforeAll(async () => {
    reports.push(...(await unaidedReports(design, device, trials)));
  });

  for (const [index, { what, report }] of trials.entries()) {
    test(`the checker and the scoreboard report ${what}`, () => {
      expect(reports[index]).toMatch(report);
    });
  }
});
