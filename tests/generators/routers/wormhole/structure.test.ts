import { expect, test } from 'vitest';
import { circuitOf } from '../../../../generators/circuit.ts';
import { inEvaluationOrder } from '../../../../hdl/graph.ts';
import { designOf } from '../../../support/cli.ts';
import { instancesOf } from '../../../support/structure.ts';

test('an xy split-merge router builds only the merges that its turns need', async () => {
  const circuit = circuitOf(await designOf('router --pipeline split-merge'));
  // Fan-ins of 2, 2, 4 and 4 at the links, and 5 at the endpoint, which may address itself.
  expect([instancesOf(circuit, 'root2'), instancesOf(circuit, 'merge2')]).toEqual([5, 7]);
});

test.each([
  ['none', true, false],
  ['link', false, true],
  ['input', false, false],
])(
  'with look-ahead %s, routing before an arbiter is %s, and before a FIFO %s',
  async (kind, ...routes) => {
    const { elements } = circuitOf(
      await designOf(`router --pipeline single-cycle --lookahead ${kind}`),
    );
    const inputOf = (instance, pin) =>
      elements.find((one) => one.kind === 'instance' && one.name === instance).inputs.get(pin);
    // Routing compares the destination with the position.
    const isRouted = (signal) =>
      inEvaluationOrder([signal]).some(({ name }) => name?.startsWith('position_'));
    expect([inputOf('north_arbiter', 'req'), inputOf('west_fifo', 'beat')].map(isRouted)).toEqual(
      routes,
    );
  },
);
