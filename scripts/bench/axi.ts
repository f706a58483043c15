// An interconnect's burst rates and idle latencies, counted in cycles on its Verilog's pins.
import { resolveDesign } from '../../design/design.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { burst, type Handshakes, playScript, rateOf, writeBurst } from './axi-script.ts';
import { sharesOf } from './axi-shares.ts';
import { atLeast, type Row, reading, type Section } from './section.ts';

const BEATS = 256;
const RATE = { unit: 'beats/cycle', digits: 3 };
const CYCLES = { unit: 'cycles' };

/** The data is timed where it arrives. */
const DIRECTIONS = {
  write: { request: 's_axi_cpu_aw', data: 'm_axi_ram_w', answer: 's_axi_cpu_b' },
  read: { request: 's_axi_cpu_ar', data: 's_axi_cpu_r', answer: 's_axi_cpu_r' },
};

interface Path {
  readonly options: object;
  /** More keys for the subordinate. */
  readonly keys: string;
  readonly leastRate?: number;
}

const PATHS: Readonly<Record<string, Path>> = {
  'one router': { options: {}, keys: 'node=1', leastRate: 0.95 },
  'across a 2x2 mesh': { options: { size: '2x2' }, keys: 'node=3', leastRate: 0.95 },
  'through a crossing': { options: {}, keys: 'clock=ram', leastRate: 0.95 },
  'to an AXI4-Lite port': { options: {}, keys: 'protocol=axi4-lite' },
};

async function measure(name: string, { options, keys, leastRate }: Path): Promise<Row[]> {
  const subordinates = `ram:base=0:size=64K:${keys}`;
  const design = resolveDesign('axi', { ...options, managers: 'cpu', subordinates });
  const device = generatedDevice(design);
  const [port] = design.managers;
  const play = (beats: number): Promise<Handshakes> =>
    playScript(design, device, { simulator: 'icarus', ratio: [1, 1] }, ({ managers: [cpu] }) => {
      writeBurst(cpu, burst(port, 0n, beats));
      cpu.read(burst(port, 0x1000n, beats));
    });
  const [single, long] = [await play(1), await play(BEATS)];
  return Object.entries(DIRECTIONS).flatMap(([direction, { request, data, answer }]) => {
    const what = `${name}, ${direction} of`;
    const cyclesIn = (log: Handshakes): number => Math.max(...log[answer]) - log[request][0];
    const stream = `${what} ${BEATS} beats, first to last`;
    const rate = rateOf(long[data]);
    return [
      reading(`${what} one beat`, cyclesIn(single), CYCLES),
      reading(`${what} ${BEATS} beats`, cyclesIn(long), CYCLES),
      leastRate ? atLeast(stream, rate, leastRate, RATE) : reading(stream, rate, RATE),
    ];
  });
}

const CONTESTS = [
  { managers: 16 },
  { managers: 32 },
  { managers: 32, network: { topology: 'mesh' } },
];

function shares({ managers, network }: (typeof CONTESTS)[number]): Row[] {
  const counts = sharesOf({ managers, network, direction: 'write', beats: 16, cycles: 20_000 });
  const what = `${managers} managers, ${network?.topology ?? 'by default'}, writes of 16 beats`;
  return [
    reading(`${what}, fewest`, Math.min(...counts), { unit: 'writes' }),
    reading(`${what}, most`, Math.max(...counts), { unit: 'writes' }),
  ];
}

export const axi: Section = async () => {
  const rows: Row[] = [];
  for (const [name, path] of Object.entries(PATHS)) rows.push(...(await measure(name, path)));
  return [...rows, ...CONTESTS.flatMap(shares)];
};
