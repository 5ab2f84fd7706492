import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { bytes, toHex } from '@septet/core';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../support/network.ts';

/** As an S7 client sends it. */
export const S7_CR = '03 00 00 16 11 e0 00 00 00 01 00 c0 01 0a c1 02 01 00 c2 02 01 01';

export function tpkt(tpdu) {
  const octets = typeof tpdu === 'string' ? bytes(tpdu) : tpdu;
  return Buffer.concat([Uint8Array.of(3, 0, (octets.length + 4) >> 8, octets.length + 4), octets]);
}

/** The TPDUs of the whole TPKTs that a stream starts with. It shares no code with the product. */
export function tpdusIn(stream) {
  const tpdus = [];
  for (let at = 0; stream[at] === 3 && at + 4 <= stream.length;) {
    const end = at + stream.readUInt16BE(at + 2);
    if (end > stream.length || end < at + 7) break;
    tpdus.push(stream.subarray(at + 4, end));
    at = end;
  }
  return tpdus;
}

export function tsdusIn(stream) {
  const tsdus = [''];
  for (const tpdu of tpdusIn(stream).filter((each) => each[1] === 0xf0)) {
    tsdus[tsdus.length - 1] += tpdu.subarray(3).toString('hex');
    if (tpdu[2] & 0x80) tsdus.push('');
  }
  return tsdus.slice(0, -1);
}

/** A peer that writes octets as it is told to, and keeps what it reads. */
function rawPeer(socket) {
  const chunks = [];
  socket.setNoDelay().on('error', () => undefined);
  socket.on('data', (chunk) => chunks.push(chunk));
  const stream = () => Buffer.concat(chunks);
  return {
    socket,
    closed: new Promise((resolve) => socket.once('close', resolve)),
    write: (octets) => new Promise((done) => socket.write(typeof octets === 'string' ? bytes(octets) : octets, done)),
    tsdus: () => tsdusIn(stream()),
    /** Waits for the TPDU at this position, and returns it in hexadecimal. */
    async tpdu(position) {
      await eventually(() => expect(tpdusIn(stream()).length).toBeGreaterThan(position));
      return toHex(tpdusIn(stream())[position], ' ');
    },
  };
}

export async function rawClient(port, host = '127.0.0.1') {
  const socket = connect(port, host);
  onTestFinished(() => socket.destroy());
  await once(socket, 'connect');
  return rawPeer(socket);
}

/** Listens until the test ends. `next` gives each caller in turn. */
export async function rawServer({ port = 0, host = '127.0.0.1', wrap = rawPeer } = {}) {
  const [sockets, peers] = [[], []];
  const server = createServer((socket) => sockets.push(socket) && peers.push(wrap(socket)));
  await once(server.listen(port, host), 'listening');
  onTestFinished(async () => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  });
  return {
    port: server.address().port,
    async next() {
      await eventually(() => expect(peers).not.toHaveLength(0));
      return peers.shift();
    },
  };
}

/** Answers a caller's CR with a CC that has no parameters, and returns the CR. */
export async function confirm(peer) {
  const request = await peer.tpdu(0);
  await peer.write(tpkt(`06 d0 ${request.slice(12, 17)} 00 07 00`));
  return request;
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
