// One interconnect with every kind of port. Its faults are chosen by a pin, so one build serves all.
import { generatedDevice } from '../../../sim-tb/device.ts';
import { designOf } from '../../support/cli.ts';
import { FAULTS } from './faults.ts';

export const RAM = 0x8000_0000n;
export const ROM = 0x1_0000n;
export const FRAMES = 0x4000_0000n;
export const UART = 0x2040n;
export const NOWHERE = 0x3000_0000n;
export const OUTSTANDING = 10;

export const design = await designOf([
  ...`axi --width 64 --id-width 3 --outstanding ${OUTSTANDING}`.split(' '),
  '--managers',
  'cpu,debug:protocol=axi4-lite,camera:clock=video:write-buffer=12',
  '--subordinates',
  [
    `ram:base=${RAM}:size=1G`,
    `rom:base=${ROM}:size=12K:base=1M:size=4K`,
    `uart:protocol=axi4-lite:base=${UART}:size=200`,
    `frames:base=${FRAMES}:size=1M:clock=video`,
  ].join(','),
]);

/** Within a fault's expressions, an output's name stands for its sound value. */
function withFaults({ verilog, top, ports, ...device }) {
  const fault = { name: 'fault', direction: 'input', width: 8 };
  const outputs = ports.filter(({ direction }) => direction === 'output');
  const isOutput = (name) => outputs.some((port) => port.name === name);
  const inner = (name) => (isOutput(name) ? `sound_${name}` : name);
  const declared = ({ name, width }) => `wire [${width - 1}:0] ${name}`;
  const choices = (name) =>
    FAULTS.map(({ pins = {} }, index) =>
      name in pins ? `fault == ${index + 1} ? (${pins[name].replace(/\w+/g, inner)}) : ` : '',
    );
  const wrapper = [
    `module faulty (${[...ports, fault].map((port) => `${port.direction} ${declared(port)}`)});`,
    'reg odd;',
    "always @(posedge clk) odd <= rst ? 1'b0 : !odd;",
    ...outputs.map((port) => `${declared({ ...port, name: inner(port.name) })};`),
    ...outputs.map(({ name }) => `assign ${name} = ${choices(name).join('')}${inner(name)};`),
    `${top} sound (${ports.map(({ name }) => `.${name}(${inner(name)})`)});`,
    'endmodule\n',
  ];
  return {
    ...device,
    verilog: verilog + wrapper.join('\n'),
    top: 'faulty',
    ports: [...ports, fault],
  };
}

export const device = withFaults(generatedDevice(design));
