import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { bytes } from '@septet/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TcpListener, TcpStream } from './index.ts';

const HOST = '127.0.0.1';

function handled(stream, options = {}) {
  const user = { onData: vi.fn(), onEnd: vi.fn(), onFailure: vi.fn(), ...options };
  stream.handle(user);
  onTestFinished(() => stream.destroy());
  return user;
}

/** A stream that is still being dialled, and the promise of its other end. */
async function dial(options, timeout = 10_000) {
  const server = createServer({ allowHalfOpen: true });
  onTestFinished(() => server.close());
  await once(server.listen(0, HOST), 'listening');
  const answered = once(server, 'connection').then(([socket]) => socket.on('error', () => undefined));
  onTestFinished(() => void answered.then((socket) => socket.destroy()));
  const stream = TcpStream.dial({ host: HOST, port: server.address().port }, timeout);
  return { stream, user: handled(stream, options), answered };
}

test('what is written and closed before the connection is made still arrives', async () => {
  const { stream, user, answered } = await dial();
  stream.write(bytes('01 02'));
  stream.write(bytes('03'));
  stream.close();
  const peer = await answered;
  expect((await buffer(peer)).toString('hex')).toBe('010203');
  peer.end();
  await stream.closed;
  expect(user.onFailure).not.toHaveBeenCalled();
});

test('a stream can be written to after the peer has finished sending', async () => {
  const { stream, user, answered } = await dial();
  const peer = (await answered).end();
  await vi.waitFor(() => expect(user.onEnd).toHaveBeenCalled());
  stream.write(bytes('2a'));
  stream.close();
  expect((await buffer(peer)).toString('hex')).toBe('2a');
});

test('a peer that does not read is congested first, and is lost at the limit', async () => {
  const onConnected = vi.fn();
  const { stream, user } = await dial({ mostUnsent: 2 ** 20, onConnected });
  await vi.waitFor(() => expect(onConnected).toHaveBeenCalled());
  while (!stream.congested) stream.write(new Uint8Array(2 ** 16));
  expect(stream.writable).toBe(true);
  while (stream.writable) stream.write(new Uint8Array(2 ** 16));
  expect(user.onFailure).not.toHaveBeenCalled();
  await stream.closed;
  expect(user.onFailure.mock.calls).toEqual([['The TCP connection failed: the peer does not read.']]);
});

test('a peer that never closes its side is not awaited beyond the time-out', async () => {
  const { stream, user } = await dial({}, 100);
  stream.write(bytes('01'));
  stream.close();
  stream.expect(undefined);
  await stream.closed;
  expect(user.onFailure.mock.calls).toEqual([['The TCP connection failed: it did not close for 0.1 s.']]);
});

test('a full listener drops its oldest silent caller, and turns a new one away when none is silent', async () => {
  const heardOf = [];
  const onStream = (stream, heard) => handled(stream, { onData: () => heardOf.push(heard()) });
  const listener = new TcpListener({ maxConnections: 1, timeout: 10_000, onStream });
  onTestFinished(() => listener.close());
  const { port } = await listener.listen({ host: HOST, port: 0 });
  const call = () => connect(port, HOST).on('error', () => undefined);
  const silent = call();
  await vi.waitFor(() => expect(listener.streams.size).toBe(1));
  const speaker = call();
  speaker.write('x');
  await once(silent, 'close');
  await vi.waitFor(() => expect(heardOf).toHaveLength(1));
  await once(call(), 'close');
  expect(Array.from(listener.streams, ({ peer }) => peer)).toEqual([`${HOST}:${speaker.localPort}`]);
});
