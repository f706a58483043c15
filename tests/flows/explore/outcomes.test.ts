// A shared file system, on which a task's result shows some time after the task has ended.
import { expect, test } from 'vitest';
import { Cache } from '../../../flows/explore/cache.ts';
import { outcomesOf } from '../../../flows/explore/outcomes.ts';
import { scratch } from '../../support/cli.ts';

const RESULT = { area: 1 };
const FOR_EVER = 1e9;

/** Of one task, which `end` stands in for. */
async function outcomeWith(fileDelayMs, end) {
  const cache = new Cache(scratch());
  const show = () => cache.write('key', RESULT);
  const runner = { fileDelayMs, run: async (_batch, { onEnd }) => end(onEnd, show) };
  const tasks = [{ task: { kind: 'synthesis' }, key: 'key', label: 'a design' }];
  return (await outcomesOf(tasks, { cache, runner, onNote() {} })).get('key');
}

test('a result is waited for if its task ended well', async () => {
  const late = (onEnd, show) => {
    onEnd(0);
    setTimeout(show, 10);
  };
  expect(await outcomeWith(FOR_EVER, late)).toEqual({ result: RESULT });
});

test('one that never shows is a failure, which points at the cache', async () => {
  const { failure } = await outcomeWith(1, (onEnd) => onEnd(0));
  expect(failure).toMatch(/^the synthesis gave no result.*cannot see the cache/);
});

test('a task in trouble is not waited for, but a result that it left counts', async () => {
  const { failure } = await outcomeWith(FOR_EVER, (onEnd) => onEnd(0, 'was cancelled'));
  expect(failure).toContain('the synthesis was cancelled');
  const justInTime = (onEnd, show) => {
    show();
    onEnd(0, 'was cancelled');
  };
  expect(await outcomeWith(FOR_EVER, justInTime)).toEqual({ result: RESULT });
});
