import { bytes, toHex } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { t70NetworkLayer } from '../index.ts';
import { names, zeros } from '../testing/bench.ts';

function connected() {
  const sim = new Simulator({ handOffEvery: 1 });
  const links = sim.provider('a/x75', datalinkService);
  sim.add('a/net', t70NetworkLayer, { config: { blockSize: 2048 }, over: 'a/x75' });
  const users = sim.user('a/net');
  const link = links.connect({ name: 'DL-CONNECT.indication', calledAddress: 'a', callingAddress: 'b' });
  const [user] = users.accepted;
  user.send({ name: 'N-CONNECT.response' });
  user.take();
  link.take();
  return { user, link, say: (hex) => link.send({ name: 'DL-DATA.indication', userData: bytes(hex) }) };
}

test('T70-17 a block is sent whole behind 01 00', () => {
  const { user, link } = connected();
  user.send({ name: 'N-DATA.request', userData: new Uint8Array(2048) });
  expect(link.take().map(({ userData }) => toHex(userData, ' '))).toEqual([`01 00 ${zeros(2048)}`]);
});

test('T70-17 blocks with M are joined, whatever their other bits', () => {
  const { user, say } = connected();
  for (const block of ['01 80 41', '01 cf 42', '01 40 43']) say(block);
  expect(user.take()).toMatchObject([{ userData: bytes('41 42 43') }]);
});

test.each(['02 00 00 41', '01 00', `01 80 ${zeros(2049)}`])('T70-17 a bad block clears the call (%#)', (block) => {
  const { user, link, say } = connected();
  say(block);
  expect(names([...user.take(), ...link.take()])).toEqual(['N-DISCONNECT.indication', 'DL-DISCONNECT.request']);
});

test('a link reset is a network reset, and loses a partial block', () => {
  const { user, link, say } = connected();
  say('01 80 41');
  link.send({ name: 'DL-RESET.indication' });
  user.send({ name: 'N-RESET.response' });
  say('01 00 42');
  expect(user.take()).toMatchObject([{ name: 'N-RESET.indication' }, { userData: bytes('42') }]);
});
