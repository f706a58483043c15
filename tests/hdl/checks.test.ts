import { describe, expect, test } from 'vitest';
import * as hdl from '../../hdl/index.ts';

const { and, bit, constant, defineModule, instance, named, not, register, slice, wire } = hdl;

const inverter = defineModule('inverter', '', (io) => io.output('y', not(io.input('a', 1))));
const flop = defineModule('flop', '', (io) => io.output('y', hdl.delayed('y', io.input('a', 1))));

function feedback(module) {
  return defineModule('ring', '', (io) => {
    const back = wire('back', 1);
    back.drive(instance('stage', module, { a: back }).output('y'));
    io.output('out', back);
  });
}

describe('between clocks', () => {
  const synchronizer = defineModule('sync', '', (io) => io.output('y', io.synchronized('a', 1)));
  const crossed = (receiver, between = (signal) => signal) =>
    defineModule('top', '', (io) => {
      const sent = instance('sender', flop, { a: io.input('a', 1) }).output('y');
      const far = hdl.instanceIn(io.domain('far'), 'receiver', receiver, { a: between(sent) });
      io.output('y', far.output('y'));
    });

  test('a register may feed a synchronizer, and nothing else', () => {
    expect(hdl.clocksOf(crossed(synchronizer))).toEqual(['clk', 'far_clk']);
    expect(() => crossed(flop)).toThrow('receiver reads a signal of clk without a synchronizer');
    expect(() => crossed(synchronizer, not)).toThrow('is not fed straight from a register');
  });

  test('logic in an instance hides no crossing, and nor does a register of the top', () => {
    const inverted = (a) => instance('between', inverter, { a }).output('y');
    expect(() => crossed(flop, inverted)).toThrow('without a synchronizer');
    const back = () =>
      defineModule('top', '', (io) => {
        const far = hdl.instanceIn(io.domain('far'), 'far', flop, { a: io.input('a', 1) });
        io.output('y', hdl.delayed('near', far.output('y')));
      });
    expect(back).toThrow('near reads a signal of far_clk');
  });

  test('a module with several is only ever the top', () => {
    expect(() => instance('u', crossed(synchronizer), { a: hdl.LOW })).toThrow('must be the top');
  });
});

describe('a malformed circuit is refused, with the line of its generator', () => {
  test.each([
    ['needs width 2 but has width 3', (io) => and(io.input('a', 2), io.input('b', 3))],
    ['bits [4:3] lie outside', (io) => slice(io.input('a', 4), 3, 2)],
    ['4 does not fit in 2 bits', () => constant(4, 2)],
    ['cannot have width 0', (io) => io.input('a', 0)],
    ['wire w is never driven', () => wire('w', 1)],
    ['register r is never driven', () => register('r', 1)],
    ['wire w is driven twice', (io) => named('w', io.input('a', 1)).drive(hdl.LOW)],
    ['register r is driven twice', (io) => hdl.delayed('r', io.input('a', 1)).next(hdl.LOW)],
    ['input a of inverter is not driven', () => instance('u', inverter, {})],
    ['inverter has no input b', () => instance('u', inverter, { a: hdl.LOW, b: hdl.LOW })],
    ['port name a is already taken', (io) => and(io.input('a', 1), io.input('a', 1))],
    ['port name reg is already taken', (io) => io.input('reg', 1)],
    ['"a b" is not a Verilog name', () => wire('a b', 1)],
    ['an input of another module', () => inverter.inputs.get('a')],
    ['field f is not driven', () => hdl.struct([{ name: 'f', width: 1 }]).pack({})],
  ])('%s', (problem, build) => {
    const define = () => defineModule('bad', '', (io) => io.output('out', build(io)));
    expect(define).toThrow(problem);
    expect(define).toThrow(/at checks\.test\.ts:\d+:\d+$/);
  });

  test('a loop, naming its wires', () => {
    const define = () =>
      defineModule('loop', '', (io) => {
        const first = wire('first', 2);
        first.drive(hdl.concat([io.input('a', 1), named('second', not(bit(first, 1)))]));
        io.output('out', first);
      });
    expect(define).toThrow(/combinational loop through first \(checks.test.ts:.*<- second/);
  });

  test('a loop through an instance, but not one through its register', () => {
    expect(() => feedback(inverter)).toThrow('combinational loop through back');
    expect(feedback(flop).usesClock).toBe(true);
  });
});
