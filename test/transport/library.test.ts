import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { connect, listen } from '@septet/apps/osi/src/rfc1006/index.ts';
import { bytes, toHex } from '@septet/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort, rawClient, rawServer } from './peers.ts';

async function serve(onCall, options) {
  const listening = await listen('127.0.0.1:0', onCall, options);
  onTestFinished(() => listening.close());
  return `127.0.0.1:${listening.port}`;
}

test.each([0, 2])('class %i carries TSDUs with back pressure, and all of them before the release', async (chosen) => {
  const tsdus = Array.from({ length: 5000 }, (_, index) => new Uint8Array(index).fill(index));
  let reading;
  const address = await serve(
    (stream) => (reading = stream.map(async (tsdu) => `${tsdu.length} ${tsdu[0]}`).toArray()),
  );
  await pipeline(Readable.from(tsdus), await connect(address, { class: chosen }));
  expect(await reading).toEqual(tsdus.map((tsdu) => `${tsdu.length} ${tsdu[0]}`));
});

test('the listener sees the call, and may write before it returns', async () => {
  const address = await serve((stream, call) => stream.end(call.calledTsap));
  const stream = await connect(address, { calledTsap: bytes('01 02') });
  expect((await stream.toArray()).map((tsdu) => toHex(tsdu))).toEqual(['0102']);
  expect(stream.ending.explanation).toMatch(/closed/);
});

test('expedited data is an event, and an error where it was not selected', async () => {
  const address = await serve((stream) => stream.on('expedited', (data) => stream.end(data)).resume());
  const stream = await connect(address, { expedited: true });
  stream.writeExpedited(bytes('21'));
  expect(await stream.toArray()).toEqual([bytes('21')]);

  const plain = await connect(address);
  plain.writeExpedited(bytes('21'));
  expect((await once(plain, 'error'))[0].message).toMatch(/not selected/);
});

test('a refusal, a closed port, a silent server and a bad address each reject the call', async () => {
  await expect(connect(await serve((stream) => stream.destroy()))).rejects.toMatchObject({ reason: 2 });
  await expect(connect(`127.0.0.1:${await freePort()}`)).rejects.toThrow(/ECONNREFUSED/);
  await expect(connect(`127.0.0.1:${(await rawServer()).port}`, { ts1: 50 })).rejects.toThrow(/did not answer/);
  await expect(connect('a b')).rejects.toThrow(/not an address/);
});

test('a caller that sends TPDUs but no CR is closed', async () => {
  const address = await serve(() => undefined, { silenceTime: 50 });
  const client = await rawClient(Number(address.split(':')[1]));
  await client.write('03 00 00 08 02 f0 80 41');
  await client.closed;
  expect(client.tsdus()).toEqual([]);
});

test('a connection that has ended leaves no timer, which would keep its program alive', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const stream = await connect(await serve((called) => called.resume()));
  await once(stream.end().resume(), 'close');
  await vi.waitFor(() => expect(vi.getTimerCount()).toBe(0));
});
