import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DIAL_LIMIT } from '../limits.ts';
import { Dialler } from './dialler.ts';
import { Names } from './names.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

const raise = ([error]) => {
  throw error;
};

test.for(['direct', 'stock'])('a name server that never answers is within the %s client’s limit', async (client) => {
  const dialler = new Dialler({ url: 'broker.invalid', client }, 'test', {}, new Names(() => undefined));
  const failed = expect(dialler.find({ onFailure: raise })).rejects.toThrow('it does not answer');
  await vi.advanceTimersByTimeAsync(DIAL_LIMIT);
  await failed;
});

test('the last answer stands in for a name server that has gone silent, which is asked only once', async () => {
  const questions = [];
  const names = new Names((_host, done) => questions.push(done));
  const [before, after] = ['192.0.2.1', '192.0.2.2'].map((address) => [{ address, family: 4 }]);
  names.refresh('broker');
  questions[0](null, before);
  await vi.advanceTimersByTimeAsync(0);

  const answers = Promise.all([names.resolve('broker'), names.resolve('broker')]);
  await vi.advanceTimersByTimeAsync(150);
  expect([await answers, questions.length]).toEqual([[before, before], 2]);
  const fresh = names.resolve('broker');
  questions[1](null, after);
  expect(await fresh).toEqual(after);
});

test.for([
  { onlyListed: false, dialled: ['advertised.invalid', 'listed.invalid'] },
  { onlyListed: true, dialled: ['listed.invalid'] },
])('with onlyListed $onlyListed, it dials $dialled', async ({ onlyListed, dialled }) => {
  vi.useRealTimers();
  const asked = new Set();
  const names = new Names((host, done) => (asked.add(host), done(new Error('unknown'), [])));
  const dialler = new Dialler({ url: 'listed.invalid', onlyListed }, 'test', {}, names);
  dialler.learn({ link: { info: { connect_urls: ['advertised.invalid:4222'] } }, address: dialler.listed[0] });
  await expect(dialler.find({ onFailure: raise })).rejects.toThrow('unknown');
  expect([...asked].sort()).toEqual(dialled);
});
