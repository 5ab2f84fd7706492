import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CopyError, InDoubt, Interruption } from './errors.ts';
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

describe('a copy that is cancelled', () => {
  const reason = new Error('Cancelled.');
  /** The cancel comes as the sink's method `during` begins. `answer` is what its commit then does. */
  function cancelled(during, answer) {
    const cancel = new AbortController();
    let attempt;
    const sink = {
      ...end,
      open: async (_, signal) => ((attempt = signal), 0),
      write: async () => void (during === 'write' && cancel.abort(reason)),
      async commit() {
        cancel.abort(reason);
        attempt.throwIfAborted();
        return answer(attempt);
      },
    };
    return new Transfer(source, sink, { signal: cancel.signal }).run();
  }

  test('before its end throws the reason', () => expect(cancelled('write')).rejects.toBe(reason));

  test('too late succeeds', () => expect(cancelled('commit', () => undefined)).resolves.toMatchObject({ octets: 3 }));

  test('as its host refuses it throws the reason', () =>
    expect(cancelled('commit', () => Promise.reject(new CopyError('The disk is full.')))).rejects.toBe(reason));

  test('as its connection is lost is in doubt', () =>
    expect(cancelled('commit', () => Promise.reject(new Interruption('Lost.')))).rejects.toBeInstanceOf(InDoubt));

  test('waits only so long for a silent host, and is then in doubt', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const silent = (signal) => (vi.advanceTimersByTime(3000), signal.throwIfAborted());
    await expect(cancelled('commit', silent)).rejects.toThrow('Look at beta:file before you copy again');
  });
});
