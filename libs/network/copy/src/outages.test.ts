import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CopyError, InDoubt } from './errors.ts';
import { OutageWatch } from './outages.ts';

const CUT = { cause: 'The line wan is down: it is cut.', remedy: 'See the log.', isCertain: true };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function watching(find, work = () => new Promise(() => undefined)) {
  const [watch, stop] = [new OutageWatch(find), new AbortController()];
  watch.add({ entry: { host: 'alpha' }, owner: { host: 'beta' } });
  return { watch, signal: stop.signal, done: watch.during(stop, work) };
}

test('a host that is cut off from the start is given up after 4 s, with the name of the line', async () => {
  const find = vi.fn(async () => CUT);
  const { signal } = watching(find);
  await vi.advanceTimersByTimeAsync(3999);
  expect(find).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(find).toHaveBeenCalledWith('alpha', 'beta');
  expect(signal.reason.message).toBe('beta cannot be reached. The line wan is down: it is cut.\nSee the log.');
});

test.each([
  ['a line that is cut after the host has answered', async () => CUT, true],
  ['a service that is only silent', async () => ({ ...CUT, isCertain: false }), false],
  ['a slow way with nothing wrong', async () => undefined, false],
  ['a network that cannot be asked', () => Promise.reject(new Error('closed')), false],
])('%s is waited for', async (_name, find, hasAnswered) => {
  const { watch, signal } = watching(find);
  if (hasAnswered) watch.noteAnswer();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(signal.aborted).toBe(false);
});

test('a host that stays out of reach has the line added to its cause, and no other failure has', async () => {
  const failing = (error) => watching(async () => CUT, vi.fn().mockRejectedValue(error)).done;
  await expect(failing(new InDoubt('It may be done.\nLook first.'))).rejects.toEqual(
    new InDoubt('It may be done. The line wan is down: it is cut.\nLook first.'),
  );
  await expect(failing(new CopyError('No such file.'))).rejects.toEqual(new CopyError('No such file.'));
});
