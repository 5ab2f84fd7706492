import { once } from 'node:events';
import { connect } from 'node:net';
import { bytes, toHex } from '@septet/core';
import { callFaults } from '@septet/osi/tcp';
import { TcpListener, TcpStream } from '@septet/tcp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TcpConnection } from '../rfc1006/index.ts';
import { FaultyStream } from './faulty-stream.ts';

const CR = '03 00 00 0b 06 e0 00 00 12 34 00';
const dt = (octet, last = true) => `03 00 00 0a 02 f0 ${last ? '80' : '00'} 0${octet} ff ff`;
const until = (check) => vi.waitFor(check, { interval: 2, timeout: 20_000 });

/** A server that sends each TPDU back, behind these faults. */
async function serve(options) {
  const server = { heard: [], reports: [], endings: [] };
  let calls = 0;
  const site = {
    faults: callFaults.parse(options),
    nextCall: () => ++calls,
    report: (text) => server.reports.push(text),
  };
  const echo = (tcp) => ({
    indicate({ name, userData, explanation }) {
      if (name === 'N-CONNECT.indication') tcp.request({ name: 'N-CONNECT.response' });
      else if (name === 'N-DISCONNECT.indication') server.endings.push(explanation);
      else if (server.heard.push(toHex(userData))) tcp.request({ name: 'N-DATA.request', userData });
    },
    onDrained: () => undefined,
  });
  const onStream = (stream, heard) => TcpConnection.accept(new FaultyStream(stream, site), heard, echo);
  const listener = new TcpListener({ maxConnections: 9, timeout: 20_000, onStream, onFull() {}, onError() {} });
  const { port } = await listener.listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => listener.close());

  server.call = async () => {
    const socket = connect(port, '127.0.0.1').setNoDelay();
    onTestFinished(() => socket.destroy());
    const client = { socket, pieces: [], end: undefined, read: () => client.pieces.join(' ') };
    socket.on('data', (piece) => client.pieces.push(toHex(piece, ' ')));
    socket.on('error', ({ code }) => (client.end ??= code)).on('end', () => (client.end ??= 'closed'));
    await once(socket, 'connect');
    /** Sends each TPKT once the one before has come back, and says how many did. */
    client.converse = async (...tpkts) => {
      for (const [index, tpkt] of tpkts.entries()) {
        const expected = `${client.read()} ${tpkt}`.trim();
        socket.write(bytes(tpkt));
        await until(() => expect(client.end !== undefined || client.read() === expected).toBe(true));
        if (client.read() !== expected) return index;
      }
      return tpkts.length;
    };
    return client;
  };
  return server;
}

test('a refused call gets a DR for its reference, and only the calls that are named are refused', async () => {
  const server = await serve({ refuse: true, calls: '1' });
  const first = await server.call();
  await first.converse(CR);
  expect([first.read(), first.end, server.heard]).toEqual(['03 00 00 0b 06 80 12 34 00 00 01', 'closed', []]);
  expect(await (await server.call()).converse(CR, dt(1))).toBe(2);
  expect(server.reports).toEqual([expect.stringMatching(/^Call 1 from .* was refused/)]);
});

test.each([
  ['sent', 4],
  ['received', 5],
])('a reset comes after whole TSDUs that the caller has %s', async (count, heard) => {
  const server = await serve({ resetAfter: 2, count });
  const client = await server.call();
  expect(await client.converse(CR, dt(1, false), dt(1), dt(2), dt(3))).toBe(4);
  expect([client.end, server.heard.length]).toEqual(['ECONNRESET', heard]);
  expect(server.endings).toEqual([expect.stringContaining('was reset after 2 TSDUs')]);
});

test('the seed chooses from a range, for each call anew and on every run alike', async () => {
  const run = async (seed) => {
    const server = await serve({ resetAfter: '0-8', seed });
    const counts = [];
    while (counts.length < 4) counts.push(await (await server.call()).converse(CR, ...Array(9).fill(dt(1))));
    return counts;
  };
  const counts = await run(5);
  expect(new Set(counts).size).toBeGreaterThan(1);
  expect(await run(5)).toEqual(counts);
  expect(await run(6)).not.toEqual(counts);
});

test('a TPKT is cut short after its header, and the connection is closed', async () => {
  const client = await (await serve({ truncateAfter: 1 })).call();
  expect(await client.converse(CR, dt(1), dt(2))).toBe(2);
  const rest = client.read().slice(`${CR} ${dt(1)} `.length);
  expect([dt(2).startsWith(rest), rest.length >= '03 00 00 0a'.length, client.end]).toEqual([true, true, 'closed']);
});

test.each([
  [4, [4, 4, 3]],
  ['random', [expect.toSatisfy((length) => length < 4), expect.any(Number), expect.any(Number)]],
])('split %s sends a TPKT in segments, one at a time', async (split, lengths) => {
  const writes = vi.spyOn(TcpStream.prototype, 'write');
  onTestFinished(() => writes.mockRestore());
  const client = await (await serve({ split })).call();
  expect(await client.converse(CR)).toBe(1);
  expect(writes.mock.calls.map(([{ length }]) => length)).toEqual(lengths);
  expect(client.pieces.length).toBeGreaterThan(1);
});

test('a stall holds everything for its time, and then lets it pass in order', async () => {
  const server = await serve({ stallAfter: 1, stallFor: '100ms' });
  const client = await server.call();
  await client.converse(CR, dt(1));
  const start = performance.now();
  client.socket.end(bytes(`${dt(2)} ${dt(3)}`));
  await until(() => expect(client.end).toBe('closed'));
  expect(performance.now() - start).toBeGreaterThan(95);
  expect(client.read()).toBe([CR, dt(1), dt(2), dt(3)].join(' '));
});

test('a stall without an end lasts until the caller gives up', async () => {
  const server = await serve({ stallAfter: 0 });
  const client = await server.call();
  await client.converse(CR);
  client.socket.write(bytes(dt(1)));
  await until(() => expect(server.reports).toHaveLength(1));
  client.socket.end();
  await until(() => expect(server.endings).toEqual(['The caller gave up during a stall.']));
  expect([client.read(), server.heard.length]).toEqual([CR, 1]);
});
