import { once } from 'node:events';
import { connect } from 'node:net';
import { bytes } from '@septet/core';
import { TcpListener } from '@septet/tcp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TcpConnection } from './tcp-connection.ts';

const DATA = { name: 'N-DATA.request', userData: bytes('02 f0 80'), confirmationRequest: false };

test('a half-closed connection lasts while replies come, and ends when none has come for the time-out', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const endings = [];
  let halfClosed;
  const waiting = new Promise((resolve) => (halfClosed = resolve));
  const findUser = (tcp) => ({
    indicate(primitive) {
      if (primitive.name === 'N-CONNECT.indication') tcp.request({ name: 'N-CONNECT.response', halfClose: true });
      if (primitive.name === 'N-DISCONNECT.indication') halfClosed(tcp, endings.push(primitive));
    },
  });
  const onStream = (stream, heard) => TcpConnection.accept(stream, heard, findUser);
  const listener = new TcpListener({ maxConnections: 1, timeout: 1000, onStream });
  onTestFinished(() => listener.close());
  const { host, port } = await listener.listen({ host: '127.0.0.1', port: 0 });
  const client = connect(port, host).end(bytes('03 00 00 07 02 f0 80'));
  const tcp = await waiting;
  for (let reply = 0; reply < 3; reply++) {
    vi.advanceTimersByTime(900);
    tcp.request(DATA);
    await once(client, 'data');
  }
  expect(endings).toMatchObject([{ half: true }]);
  vi.advanceTimersByTime(1000);
  await once(client, 'close');
  expect(endings[1].explanation).toMatch('nothing came for it for 1 s');
});
