import { expect, test } from 'vitest';
import { resolveDesign } from '../../../design/design.ts';
import { circuitOf } from '../../../generators/circuit.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { lint } from '../../support/lint.ts';

const LITE = 'protocol=axi4-lite';

const DESIGNS = {
  'the least of everything': {
    managers: `cpu:${LITE}`,
    subordinates: `all:${LITE}:base=0:size=4K`,
    'address-width': 12,
    outstanding: 1,
  },
  'narrow ports, odd ranges and several clocks': {
    managers: `cpu:node=1:write-buffer=3,debug:${LITE}:clock=slow`,
    subordinates: `ram:base=12K:size=20K:clock=fast,io:${LITE}:base=4:size=12:base=15E:size=1E`,
    width: 128,
    'address-width': 64,
    outstanding: 3,
    size: 2,
    'async-reset': true,
    'active-low-reset': true,
  },
};

test.each(Object.entries(DESIGNS))(
  '%s is clean, with no path from pin to pin',
  async (_, settings) => {
    const design = resolveDesign('axi', settings);
    const circuit = circuitOf(design);
    expect([...circuit.paths].filter(([, inputs]) => inputs.size > 0)).toEqual([]);
    expect(await lint(verilogOf(design, circuit), design.name)).toBe('');
  },
);
