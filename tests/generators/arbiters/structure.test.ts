// The round-robin kinds compute one function, so only their graphs tell them apart.
import { describe, expect, test } from 'vitest';
import { ARBITERS } from '../../../design/catalog/arbiters.ts';
import { arbiterModule } from '../../../generators/arbiters/arbiter.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { inEvaluationOrder, operandsOf } from '../../../hdl/graph.ts';
import { holding } from '../../support/arbiters.ts';
import { designOf } from '../../support/cli.ts';
import { stateBits, total } from '../../support/structure.ts';

const circuit = (kind, inputs, groupSize) => arbiterModule({ kind, groupSize }, inputs);
const wires = (module, pattern) =>
  module.elements.filter(({ kind, name }) => kind === 'wire' && pattern.test(name));

const gates = (module) =>
  total(module, (part) => (part.kind === 'bitwise' ? part.width * (part.operands.length - 1) : 0));

/** The gates between the nodes' own decisions and the leaves. */
function grantPath(module) {
  const found = new Set(wires(module, /^picked$/));
  for (const signal of found) {
    if (/^go_/.test(signal.name ?? '')) continue;
    for (const operand of operandsOf(signal)) found.add(operand);
  }
  return [...found].filter(({ kind }) => kind === 'bitwise');
}

/** The two-input gates on the longest path to `grant`. */
function depth(module) {
  const levels = new Map();
  const grant = module.outputs.get('grant');
  for (const signal of inEvaluationOrder([grant])) {
    const own = signal.kind === 'bitwise' ? Math.ceil(Math.log2(signal.operands.length)) : 0;
    levels.set(signal, own + Math.max(0, ...operandsOf(signal).map((each) => levels.get(each))));
  }
  return levels.get(grant);
}

describe('the PRRA family', () => {
  test.each([
    ['prra', 16, undefined, 28],
    ['giprra', 16, 4, 36],
    ['iprra', 16, undefined, 48],
    ['prra', 64, undefined, 124],
    ['giprra', 64, 4, 164],
    ['giprra', 64, 8, 208],
    ['iprra', 64, undefined, 320],
  ])('%s at %i inputs (groups of %s) has %i grant ANDs', (kind, inputs, groupSize, count) => {
    const path = grantPath(circuit(kind, inputs, groupSize));
    const shapes = path.map(({ operator, operands }) => `${operator}${operands.length}`);
    expect(shapes).toEqual(Array(count).fill('&2'));
  });

  test.each([
    ['prra', 2],
    ['iprra', 16],
  ])("the root's decision in a 32-input %s drives %i gates", (kind, count) => {
    const module = circuit(kind, 32);
    const [root] = wires(module, /^go_left_0_31$/);
    expect(grantPath(module).filter(({ operands }) => operands.includes(root))).toHaveLength(count);
  });

  test('grouping trades gates for depth', () => {
    const [prra, giprra, iprra] = ['prra', 'giprra', 'iprra'].map((kind) => circuit(kind, 256, 4));
    expect(depth(giprra)).toBeLessThan(depth(prra));
    expect(depth(iprra)).toBeLessThan(depth(giprra));
  });
});

test('ppe has two priority encoders side by side', () => {
  const encoders = wires(circuit('ppe', 20), /_first$/);
  expect(encoders.map(({ width }) => width)).toEqual([20, 20]);
  for (const [one, other] of [encoders, encoders.toReversed()]) {
    expect(inEvaluationOrder([one])).not.toContain(other);
  }
});

test.each([
  [4, 2],
  [5, 3],
  [64, 6],
])('cyclic-prefix at %i inputs has %i full levels of prefix nodes', (inputs, levels) => {
  const module = circuit('cyclic-prefix', inputs);
  expect(wires(module, /^reached/).map(({ width }) => width)).toEqual(Array(levels).fill(inputs));
  expect(depth(module)).toBe(2 * levels + 1);
});

test.each([
  ['round-robin', 63],
  ['prra', 64],
  ['ppe', 6],
  ['fixed', 0],
  ['matrix', (64 * 63) / 2],
  ['tree-arbiter', 16 * 6 + (16 * 15) / 2],
  ['ping-pong', 63],
  ['switch-arbiter', (16 + 4 + 1) * 4],
  ['last-grant', 6 + 1],
])('%s at 64 inputs has %i flip-flops', (kind, count) => {
  expect(stateBits(circuit(kind, 64))).toBe(count);
});

test('no round-robin kind is another under a new name', () => {
  const kinds = Object.keys(ARBITERS).filter((kind) => ARBITERS[kind].isRoundRobin);
  const counts = kinds.map((kind) => gates(circuit(kind, 16)));
  expect(new Set(counts).size).toBe(6);
});

test('the default grows in step with its inputs', () => {
  const [small, large] = [64, 1024].map((inputs) => gates(circuit('round-robin', inputs)) / inputs);
  expect(large).toBeLessThan(1.1 * small);
});

test.each(Object.keys(ARBITERS))('%s is written at 1,024 inputs', async (kind) => {
  const design = await designOf(`arbiter ${holding(kind)} --inputs 1024`);
  expect(verilogOf(design)).toMatch(/output wire \[1023:0\] grant/);
});
