import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Interruption } from './errors.ts';
import { Transfer } from './transfer.ts';

const end = { label: 'beta:file', suspend: async () => undefined, close: async () => undefined };
const source = { ...end, open: async () => ({}), read: () => [[Uint8Array.of(1, 2, 3)]] };

/** Its first `open` is interrupted after five seconds, which is about how long a service's death takes to show. */
function interruptedSink({ answers }) {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  let attempts = 0;
  return {
    ...end,
    hasAnswered: false,
    write: async () => undefined,
    commit: async () => undefined,
    async open() {
      this.hasAnswered = answers;
      if (attempts++ > 0) return 0;
      vi.advanceTimersByTime(5000);
      throw new Interruption('The session service has stopped.');
    },
  };
}

test('a copy whose host has answered outlasts an interruption before its first data', async () => {
  await expect(new Transfer(source, interruptedSink({ answers: true })).run()).resolves.toMatchObject({ octets: 3 });
});

test('a copy whose host has never answered gives up early', async () => {
  await expect(new Transfer(source, interruptedSink({ answers: false })).run()).rejects.toThrow('has stopped');
});

test('a call that nobody answers does not keep an interrupted copy beyond its patience', async () => {
  const lost = new Interruption('beta:file: the connection is lost.');
  let attempts = 0;
  const sink = {
    ...end,
    write: () => Promise.reject(lost),
    open: async (_, signal) => (attempts++ === 0 ? 0 : once(signal, 'abort').then(() => signal.throwIfAborted())),
  };
  await expect(new Transfer(source, sink, { patience: 500 }).run()).rejects.toThrow('the connection is lost.\nSee');
  expect(attempts).toBe(2);
});
