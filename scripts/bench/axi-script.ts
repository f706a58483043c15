// Plays chosen transactions into an interconnect's Verilog, and times the handshakes on its pins.
import type { AxiPort } from '../../design/axi/ports.ts';
import { CHANNELS } from '../../design/axi/signals.ts';
import type { Design } from '../../design/design.ts';
import { CheckError } from '../../design/errors.ts';
import { indices } from '../../design/numbers.ts';
import { liteRequest, type Request } from '../../model/axi/bus.ts';
import { domainOf } from '../../model/axi/interconnect.ts';
import { spanOfBeat, strobesOf } from '../../sim-tb/axi/bursts.ts';
import type { Manager } from '../../sim-tb/axi/manager.ts';
import { Rig } from '../../sim-tb/axi/rig.ts';
import { AxiScoreboard } from '../../sim-tb/axi/scoreboard.ts';
import type { Bench, Driver, Setting } from '../../sim-tb/bench.ts';
import type { Device } from '../../sim-tb/device.ts';
import { type LockstepOptions, lockstep } from '../../sim-tb/lockstep.ts';
import type { Pins } from '../../sim-tb/pins.ts';

/** Starts the transactions. What it gives back is called before every step. */
export type Script = (rig: Rig) => undefined | (() => void);

/** By channel, such as `s_axi_cpu_aw`: the cycles of its handshakes, on its port's own clock. */
export type Handshakes = Record<string, number[]>;

/** Lets the crossings come up, and a port's reset end. */
const QUIET_STEPS = 64;

export function burst(port: AxiPort, addr: bigint, beats = 1, id = 0): Request {
  return { ...liteRequest(addr, 0, port.dataWidth / 8), len: beats - 1, id };
}

export function writeBurst(manager: Manager, request: Request): void {
  const beats = indices(request.len + 1).map((beat) => ({
    data: BigInt(beat + 1),
    strb: strobesOf(spanOfBeat(request, beat), 1 << request.size),
    last: beat === request.len,
  }));
  manager.write(request, beats);
}

export function scriptDriver(design: Design<'axi'>, setting: Setting, script: Script): Driver {
  const rig = new Rig(design, setting.pins, setting.random);
  let beforeStep: ReturnType<Script>;
  let hasStarted = false;
  return {
    step(step) {
      if (step === QUIET_STEPS) beforeStep = script(rig);
      hasStarted = step >= QUIET_STEPS;
      beforeStep?.();
      rig.step();
    },
    outstanding: () => (hasStarted ? rig.outstanding() : 1),
  };
}

function recorder(design: Design<'axi'>, port: AxiPort, pins: Pins, log: Handshakes): () => void {
  const channels = CHANNELS.map((channel) => `${port.prefix}_${channel}`);
  for (const channel of channels) log[channel] = [];
  let cycle = 0;
  return () => {
    if (!pins.domains[domainOf(design, port)].rises) return;
    for (const channel of channels) {
      const isHigh = (signal: string): boolean => pins.pin(channel + signal).bit(0);
      if (isHigh('valid') && isHigh('ready')) log[channel].push(cycle);
    }
    cycle++;
  };
}

/** The run is checked as any other is, and lasts until it has drained. */
export async function playScript(
  design: Design<'axi'>,
  device: Device,
  options: Pick<LockstepOptions, 'simulator' | 'ratio'>,
  script: Script,
): Promise<Handshakes> {
  const log: Handshakes = {};
  const bench: Bench<Design<'axi'>> = {
    driver: (_design, setting) => scriptDriver(design, setting, script),
    scoreboard(_design, pins) {
      const scoreboard = new AxiScoreboard(design, pins);
      const ports = [...design.managers, ...design.subordinates];
      const recorders = ports.map((port) => recorder(design, port, pins, log));
      return {
        observe() {
          for (const record of recorders) record();
          scoreboard.observe();
        },
        finish: () => scoreboard.finish(),
      };
    },
  };
  const { mismatch } = await lockstep(design, device, { ...options, cycles: 2, seed: 1 }, bench);
  if (mismatch) throw new CheckError(`the run failed: ${JSON.stringify(mismatch)}`);
  return log;
}

/** Beats per cycle, from the first of these handshakes to the last. */
export function rateOf(cycles: readonly number[]): number {
  return cycles.length / (cycles[cycles.length - 1] - cycles[0] + 1);
}
