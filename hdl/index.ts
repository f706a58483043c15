// The circuit language: all that a generator needs.
export {
  bit,
  bits,
  concat,
  constant,
  HIGH,
  isZero,
  LOW,
  ones,
  repeat,
  resize,
  rotateUp,
  shiftDown,
  shiftUp,
  slice,
  split,
  zeros,
} from './bits.ts';
export { delayed, instance, instanceIn, memory, named, register, wire } from './declare.ts';
export { MAIN, withResetStyle } from './domains.ts';
export { CircuitError } from './error.ts';
export {
  add,
  allBits,
  and,
  anyBit,
  equal,
  lessThan,
  mux,
  not,
  or,
  selectOneHot,
  subtract,
  when,
  xor,
} from './logic.ts';
export { defineModule, type Io } from './module.ts';
export { isReserved } from './names.ts';
export type { Domain, Instance, Module, Port, Register, Signal, Wire } from './nodes.ts';
export { type Struct, type StructField, struct } from './struct.ts';
export { crossingsOf } from './verilog/crossings.ts';
export { unbroken } from './verilog/layout.ts';
export { portsOf } from './verilog/module.ts';
export { type ClockedBits, clocksOf, portClocksOf, resetsOf } from './verilog/port-clocks.ts';
export { type VerilogModule, writeModules, writeVerilog } from './verilog/write.ts';
