import { expect, test } from 'vitest';
import { InputError } from '../../../design/errors.ts';
import { mesh } from '../../../design/topologies/mesh.ts';
import { readFlows, readTrace } from '../../../model/traffic/files.ts';
import { fixedLength } from '../../../model/traffic/lengths.ts';
import { fileWith } from '../../support/cli.ts';

const flowsIn = (contents) =>
  readFlows(fileWith(contents, 'table.csv'), mesh([4, 4]), () => fixedLength(4));
const traceIn = (contents) => readTrace(fileWith(contents, 'table.csv'), mesh([2]), () => 4);

const PLAIN = 'source,destination,rate,length\n0,15,0.25,2\n3,1,0.5,\n';

test.each(
  Object.entries({
    plain: PLAIN,
    'an open quote in a title, and empty cells': `My "SoC, 2\n${PLAIN.replace('\n3', '\n,,,\n3')}`,
    'other headings, order and columns':
      'Note, Rate (flits/cycle) ,DST,Src,Flits\n"a, b",25%,15,0,2.0\n#2,"0,5",1,3',
    'a heading in a comment': `# ${PLAIN}`,
  }),
)('flows with %s', (_, contents) => {
  expect(flowsIn(contents)).toEqual([
    { source: 0, destination: 15, rate: 0.25, lengths: fixedLength(2) },
    { source: 3, destination: 1, rate: 0.5, lengths: fixedLength(4) },
  ]);
});

test.each([
  ['', /needs a heading .*source,destination,rate,length/],
  ['0,1,0.5\n', /needs a heading/],
  ['Title\nsource,rate\n', /:2: the heading lacks destination/],
  ['source,destination,rate', /has no rows/],
  ['source,src,destination,rate\n', /:1: source and src are the same column/],
  ['source,destination,rate,lenght\n', /:1: unknown column lenght. Did you mean length/],
  [`\n${PLAIN}\n0,16,0.1`, /:6: destination 16 is not valid: expected a node from 0 to 15/],
  [`${PLAIN}0,1,1.5`, /:4: rate 1.5 is not valid/],
  [`${PLAIN}#REF!,1,0.1`, /:4: source "#REF!" is not valid/],
  [`${PLAIN}0,1`, /:4: rate is missing/],
  [`${PLAIN}0,1,0.1,0`, /:4: length 0 is not valid/],
  [`${PLAIN}0,1,0,5,4`, /:4: there are more cells/],
  [`${PLAIN}0,1,"0.1`, /:4: a quoted cell/],
  ['source,destination,rate\n0,1,0', /no flow with a rate above 0/],
])('flows of %j are refused', (contents, message) => {
  expect(() => flowsIn(contents)).toThrow(InputError);
  expect(() => flowsIn(contents)).toThrow(message);
});

test('a trace is sorted by cycle, and keeps the order within one', () => {
  const [packets] = traceIn('time,from,to,size\n9,0,0,1\n2,0,1,3\n2,0,0,\n');
  expect(packets.map(Object.values)).toEqual([
    [2, 1, 3],
    [2, 0, 4],
    [9, 0, 1],
  ]);
});

test.each(['1.000', '1,000', '12 345 678'])('a cycle of %s is refused with the cure', (cycle) => {
  const trace = `cycle;source;destination\n${cycle};0;1`;
  expect(() => traceIn(trace)).toThrow(/:2: cycle .* without a thousands separator/);
});

test.each(['2.5', '-1', '200%'])('a cycle of %s is not guessed at', (cycle) => {
  expect(() => traceIn(`cycle;source;destination\n${cycle};0;1`)).toThrow(/:2: cycle .* not valid/);
});
