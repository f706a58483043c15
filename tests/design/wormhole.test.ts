import { expect, test } from 'vitest';
import { describeDesign } from '../../generators/description.ts';
import { designOf } from '../support/cli.ts';
import { reported } from '../support/simulate.ts';

const WORMHOLE = '--pipeline single-cycle';

test.each([
  [`router ${WORMHOLE} --vcs 2`, /--vcs 2 is too many: single-cycle has none\. Use 1/],
  [
    `network ${WORMHOLE} --topology torus`,
    /--pipeline single-cycle has no VCs, and .* needs 2 VCs/,
  ],
  [`router ${WORMHOLE} --allocator wavefront`, /--allocator wavefront would have no effect/],
  [`router ${WORMHOLE} --memory bram`, /--memory bram does not suit .* takes flops or lutram/],
  ['router --flow-control ready-valid', /does not suit the two-stage pipeline.* try --pipeline/],
  ['router --switching atomic', /--switching atomic does not suit the two-stage pipeline/],
  [`router ${WORMHOLE} --flow-control on-off --switching atomic`, /Use --flow-control credit/],
  ['router --pipeline sa-data --flow-control on-off --depth 2', /--depth 2 is too small.* Use 3/],
  [`network ${WORMHOLE} --flow-control on-off --link-stages 2 --depth 5`, /Use 6 or more/],
  [`network ${WORMHOLE} --flow-control ready-valid --link-stages 1`, /links with stages/],
  [`router ${WORMHOLE} --switching cut-through --max-packet 9`, /--max-packet 9 .* --depth 9/],
  [`router ${WORMHOLE} --max-packet 2`, /only with --switching cut-through/],
  ['router --pipeline rc-ctrl --lookahead link', /--lookahead link would have no effect/],
  [`network ${WORMHOLE} --lookahead input --routing west-first`, /only when the head is there/],
  [`router ${WORMHOLE} --lookahead input --ports 4`, /keeps state in the header\. Use link/],
  ['network --pipeline split-merge --routing west-first', /cannot serve west-first routing/],
  [`network ${WORMHOLE} --routing abtm`, /cannot serve abtm routing: .* Try two-stage/],
  [
    `network ${WORMHOLE} --routing west-first --flow-control on-off --selection buffer-level`,
    /counts credits/,
  ],
])('%s is refused', async (args, message) => {
  await expect(designOf(args)).rejects.toThrow(message);
});

test.each([
  [WORMHOLE, { vcs: 1, depth: 4, arbiter: 'round-robin', 'flow-control': 'credit' }],
  ['--pipeline sa-data', { depth: 5 }],
  ['--pipeline wormhole-3stage', { arbiter: 'matrix' }],
  [`${WORMHOLE} --flow-control on-off --link-stages 2`, { depth: 8 }],
  [`${WORMHOLE} --flow-control ready-valid --routing west-first`, { selection: 'random' }],
])('the defaults follow %s', async (flags, config) => {
  expect((await designOf(`network ${flags}`)).config).toMatchObject(config);
});

test.each([
  ['ready-valid', 'ready'],
  ['on-off', 'on'],
])('%s links answer on %s, and the endpoint port keeps its credits', async (flowControl, pin) => {
  const { ports } = describeDesign(
    await designOf(`router --ports 3 ${WORMHOLE} --flow-control ${flowControl}`),
  );
  const answers = ports.map(({ name }) => name).filter((name) => /_in_(?!valid|flit)/.test(name));
  expect(answers).toEqual(['local_in_credit', `east_in_${pin}`, `west_in_${pin}`]);
});

test('cut-through caps a frame, and sim refuses a longer packet', async () => {
  const flags = `--size 2 ${WORMHOLE} --switching cut-through --max-packet 6`;
  expect(describeDesign(await designOf(`network ${flags}`)).maxPacketFlits).toBe(6);
  await expect(reported(`sim ${flags} --packet 1-7`)).rejects.toThrow(/--packet 1-7 .* at most 6/);
});
