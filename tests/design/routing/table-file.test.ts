import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveDesign } from '../../../design/design.ts';
import { fileWith, ROOT } from '../../support/cli.ts';
import { routesBetween } from '../../support/networks.ts';

const SAMPLE = readFileSync(join(ROOT, 'examples/routing-table.yaml'), 'utf8');

function routed(text, routing = 'table') {
  const file = fileWith(text, 'file.yaml');
  return resolveDesign('network', { size: '2x2', vcs: 1, routing, 'routing-table': file });
}

test.each(['table', 'source'])('%s routing follows the file', (routing) => {
  const ports = (text) => routesBetween(routed(text, routing), 0, 3)[0].map(({ port }) => port);
  expect(ports(SAMPLE)).toEqual(['north', 'east']);
  expect(ports(SAMPLE.replace('{ 1: east,', '{ 3: 1, 1: east,'))).toEqual(['east', 'north']);
});

test.each([
  [
    '1: { 0: west, default: north }',
    '1: { 0: west, 3: north }',
    ':6:3: router 1 has no entry for destination 2',
  ],
  ['  3: { 2: west, default: south }', '', 'router 3 has no entry for destination 2'],
  ['2: { 3: east,', '2: { 3: south,', /router [02] for destination 3 is part of a loop/],
  [
    '0: { 1: east',
    '0: { 1: west',
    ':5:11: router 0, destination 1: west is no port or neighbour; expected east (1) or north (2)',
  ],
  ['0: { 1: east', '0: { 4: east', 'a destination must be a whole number from 0 to 3, not 4'],
  ['0: { 1: east', '0: { 1: east, 1: north', 'router 0, destination 1 is set twice'],
  ['  3: {', '  7: {', ':8:3: there is no router 7'],
  ['  3: {', '  2: {', 'router 2 has two rows'],
])('%j changed to %j is refused', (before, after, message) => {
  expect(() => routed(SAMPLE.replace(before, after))).toThrow(message);
});
