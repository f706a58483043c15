import { test } from 'vitest';
import { expectClean } from '../support/lint.ts';

const RESETS = ['--async-reset', '--active-low-reset'];
const STREAMS = ['--tkeep', '--tuser 3', '--named-ports', '--clocks 0:cpu,1:video'];

const subsets = ([flag, ...rest]) =>
  flag ? subsets(rest).flatMap((others) => [others, ` ${flag}${others}`]) : [''];

test.each(subsets([...RESETS, ...STREAMS]))('a network with%s is silent', (flags) =>
  expectClean(`network --size 2x1 --vcs 1 --depth 2 --width 8${flags}`),
);

test.each([
  'allocator --ports 3',
  'switch --ports 2 --width 4',
  'router --ports 3 --width 4 --memory bram',
  'router --ports 3 --width 4 --memory lutram',
  'network --size 1 --width 1 --clocks 0:cpu',
  'network --size 2x1 --width 8 --classes 2 --named-ports --clocks 1:a,2:a_up',
  'network --size 2x1 --width 8 --clocks 0:s_axis --name front',
])('%s is silent with both reset options', (args) => expectClean(`${args} ${RESETS.join(' ')}`));
