import { goalsOf } from '../../flows/prove/goals.ts';
import { prove, proveGoal } from '../../flows/prove/prove.ts';
import { generatedSubject } from '../../flows/prove/subject.ts';
import { defineModule, instance, writeVerilog } from '../../hdl/index.ts';
import { designOf } from './cli.ts';

const EFFORT = { seconds: 500 };

export const namesWith = (status, verdicts) =>
  verdicts.filter((verdict) => verdict.status === status).map(({ name }) => name);

export const notProved = (verdicts) =>
  verdicts.filter(({ status }) => status !== 'proved').map(({ name }) => name);

/** The verdicts on a block's arguments, such as `arbiter --inputs 5`. */
export async function verdictsOn(args, options = {}) {
  return prove(await designOf(args), { ...EFFORT, ...options });
}

/**
 * The verdicts on the block, or on its part whose properties start with `part`, with a fault on its
 * outputs. `fault` gets all the pins, and gives the outputs to replace.
 */
export async function verdictsWithFault(args, fault, { part = '', ...options } = {}) {
  const goal = goalsOf(await designOf(args)).find(({ prefix }) => prefix.startsWith(part));
  const faulty = defineModule('faulty', 'A block with a planted fault.', (io) => {
    const declare = ([name, { width }]) => [name, io.input(name, width)];
    const inputs = Object.fromEntries([...goal.module.inputs].map(declare));
    const outputs = Object.fromEntries(instance('sound', goal.module, inputs).outputs);
    const changed = { ...outputs, ...fault({ ...inputs, ...outputs }) };
    for (const [name, value] of Object.entries(changed)) io.output(name, value);
  });
  const subject = (folder) => generatedSubject(folder, faulty, writeVerilog(faulty, 'top'), 'top');
  return proveGoal({ ...goal, prefix: '', subject }, { ...EFFORT, ...options });
}
