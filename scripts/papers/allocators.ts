// The allocators side by side: alone, and in a mesh like that of Kumar et al.
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { namesOf } from '../../design/catalog/entry.ts';
import { resolveDesign, type Settings } from '../../design/design.ts';
import { flagsFor } from '../../design/options/command-line.ts';
import type { Config } from '../../design/options/reader.ts';
import type { Statistics } from '../../model/simulate.ts';
import { runOnModel } from '../../model/subject.ts';
import { matchingQuality } from './matching.ts';
import type { Exhibit, Section } from './section.ts';
import { uniform } from './traffic.ts';

const CYCLES = 10_000;
const DENSITIES = [0.1, 0.25, 0.5, 0.9];

/** The options beyond each kind's defaults that are worth a row. */
const VARIANTS: Readonly<Record<string, readonly Config[]>> = {
  islip: [{ iterations: 2 }],
  sparoflo: [{ ro: false }, { spa: false }],
};

const CONTENDERS = namesOf(ALLOCATORS).flatMap((kind) =>
  [{}, ...(VARIANTS[kind] ?? [])].map((options) => {
    return { kind, options, name: [kind, ...flagsFor(options)].join(' ') };
  }),
);

function quality(): Exhibit {
  const rows = CONTENDERS.map(({ kind, options, name }) => {
    const settings = { kind, ports: 5, ...options };
    return [name, ...DENSITIES.map((each) => matchingQuality(settings, each, CYCLES).toFixed(2))];
  });
  return {
    title: 'grants over a maximum matching, by the share of a 5x5 matrix that asks',
    rows: [['Allocator', ...DENSITIES], ...rows],
  };
}

function inMesh(settings: Settings, rate: number): Statistics {
  const design = resolveDesign('network', { size: '6x6', vcs: 8, ordering: 'any', ...settings });
  return runOnModel(design, uniform(rate, 4, CYCLES));
}

function mesh(): Exhibit {
  const fit = CONTENDERS.filter(({ kind }) => !ALLOCATORS[kind].unfitForRouters);
  const rows = fit.map(({ kind, options, name }) => {
    const [light, heavy, full] = [0.3, 0.45, 1].map((rate) =>
      inMesh({ allocator: kind, ...options }, rate),
    );
    const latencies = [light, heavy].map(({ saturated, latency }) =>
      saturated ? 'saturated' : `${latency.mean?.toFixed(1)}`,
    );
    return [name, ...latencies, full.throughput.toFixed(3)];
  });
  return {
    title: 'a 6x6 mesh with 8 VCs, under uniform traffic of 4-flit packets',
    rows: [['Allocator', 'Latency at 0.3', 'At 0.45', 'Throughput at 1'], ...rows],
  };
}

/** Flits per output per cycle, when every input of a crossbar always has a one-flit frame. */
export function headOfLineLimit(ports: number, cycles = CYCLES): number {
  return runOnModel(resolveDesign('switch', { ports }), uniform(1, 1, cycles)).throughput;
}

function headOfLine(): Exhibit {
  const rows = [2, 3, 4, 5, 8, 32].map((ports) => [
    ports,
    headOfLineLimit(ports).toFixed(3),
    (1 - (1 - 1 / ports) ** ports).toFixed(3),
  ]);
  return {
    title: "a crossbar's head-of-line limit",
    rows: [['Ports', 'Measured', 'If blocked flits were drawn again'], ...rows],
  };
}

export const allocators: Section = async () => [quality(), mesh(), headOfLine()];
