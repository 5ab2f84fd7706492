import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import {
  call,
  configOf,
  connected,
  disconnect,
  names,
  nsdu,
  planOf,
  response,
  terminal,
  zeros,
} from '../testing/bench.ts';

const reset = { name: 'N-RESET.request', originator: 'user', reason: 0 };

test('the defaults are those of TR/16', () => {
  expect(configOf(planOf(), 'x25')).toMatchObject({
    profile: { packetSize: 128, window: 2, modulo: 8, channels: { twoWay: [1, 2047] } },
    timers: {
      t10: 60_000,
      t11: 180_000,
      t12: 60_000,
      t13: 60_000,
      t20: 180_000,
      t21: 200_000,
      t22: 180_000,
      t23: 180_000,
    },
  });
});

test.each(['17 ff 0f', '17 ff 0f 00', '17 ff 0f 00 00'])('X25-3 a call is connected by %s, and cleared', (accepted) => {
  const { peer, users, node } = terminal();
  const user = users.connect(call('b', { expedited: true, receiptConfirmation: true }));
  expect(peer.heard()).toEqual(['57 ff 0b 44 10 02 10 01 04 00 0f 0b 01']);
  peer.say(accepted);
  expect(user.take()).toEqual([{ name: 'N-CONNECT.confirm', expedited: false, receiptConfirmation: false }]);
  user.send(disconnect);
  expect(peer.heard()).toEqual(['17 ff 13 00 f1']);
  peer.say('17 ff 17');
  expect(node.resources).toEqual({ channels: 1, timers: 0 });
});

test('a Call Connected whose declared length overruns it earns diagnostic 38', () => {
  const { peer, users } = terminal();
  const user = users.connect(call());
  peer.heard();
  expect(peer.say('17 ff 0f 00 04 42')).toEqual(['17 ff 13 00 26']);
  expect(user.take()).toMatchObject([{ name: 'N-DISCONNECT.indication', originator: 'provider', reason: 38 }]);
});

test('X25-3 T21 clears a call; T23 repeats the clear once, then reports the channel out of order', () => {
  const { sim, peer, users, node } = terminal();
  const user = users.connect(call());
  peer.heard();
  sim.advance(199_999);
  expect(peer.heard()).toEqual([]);
  sim.advance(1);
  expect(peer.heard()).toEqual(['17 ff 13 00 31']);
  expect(names(user.take())).toEqual(['N-DISCONNECT.indication']);
  sim.advance(180_000);
  expect(peer.heard()).toEqual(['17 ff 13 00 31']);
  sim.advance(180_000);
  expect(node.warnings.at(-1)).toMatch('channel 2047 is out of order');
  users.connect(call());
  expect(peer.heard()).toEqual(['17 fe 0b 44 10 02 10 01 00']);
});

test('X25-3 an incoming call that its user does not answer is cleared within T11', () => {
  const { sim, peer, users } = terminal();
  peer.say('10 01 0b 44 10 01 10 02 00');
  expect(users.accepted[0].take()).toMatchObject([{ calledAddress: 'a', callingAddress: 'b' }]);
  sim.advance(180_000);
  expect(peer.heard()).toEqual(['10 01 13 00 31']);
});

test('X25-7 X25-8 300 octets go as 128, 128 and 44 with D = 0, and the third waits for the window', () => {
  const { peer, user } = connected();
  user.send(nsdu(new Uint8Array(300)));
  expect(peer.heard()).toEqual([`17 ff 10 ${zeros(128)}`, `17 ff 12 ${zeros(128)}`]);
  expect(peer.say('17 ff 21')).toEqual([`17 ff 04 ${zeros(44)}`]);
});

test('X25-7 a sequence may end in an empty packet, though we send none', () => {
  const { peer, user } = connected();
  peer.say(`97 ff 10 ${zeros(128)}`);
  peer.say('97 ff 02');
  expect(user.take()).toMatchObject([{ userData: new Uint8Array(128), qualifier: true }]);
  user.send(nsdu(new Uint8Array(128), { qualifier: true }));
  expect(peer.heard()).toEqual([`97 ff 40 ${zeros(128)}`]);
});

test('X25-4 data is numbered modulo 8 and acknowledged; RNR stops it until RR', () => {
  const { peer, user } = connected();
  for (let count = 0; count < 10; count++) {
    const answer = peer.say(`17 ff 0${((count % 8) * 2).toString(16)} 41`);
    expect(bytes(answer[0])[2]).toBe((((count + 1) % 8) << 5) | 1);
  }
  expect(user.take()).toHaveLength(10);
  peer.say('17 ff 05');
  user.send(nsdu(bytes('42')));
  expect(peer.heard()).toEqual([]);
  expect(peer.say('17 ff 01')).toEqual(['17 ff 40 42']);
});

test('X25-4 a user that stops reading closes the window, and gets all before a clear', () => {
  const { peer, user } = connected();
  user.hold(true);
  const answers = [0, 1, 2, 3, 4, 5, 6, 7, 0].flatMap((n) => peer.say(`17 ff 0${(n * 2).toString(16)} ${zeros(128)}`));
  expect(answers.slice(-2)).toEqual(['17 ff e1', '17 ff e5']);
  peer.say('17 ff 13 00 00');
  expect(names(user.take())).toEqual([...Array(9).fill('N-DATA.indication'), 'N-DISCONNECT.indication']);
});

test.each([
  ['X25-5 a P(S) out of sequence', ['17 ff 02 41'], '01'],
  ['X25-5 a P(R) for data never sent', ['17 ff 21'], '02'],
  ['X25-4 a REJ packet', ['17 ff 09'], '25'],
  ['X25-7 a Q bit that changes in a sequence', [`17 ff 10 ${zeros(128)}`, '97 ff 02 41'], '53'],
  ['X25-7 an M bit on a packet that is not full', ['17 ff 10 41'], 'a5'],
  ['a packet that is too long', [`17 ff 00 ${zeros(129)}`], '27'],
  ['a sequence beyond maxNsdu', [`17 ff 10 ${zeros(128)}`, `17 ff 12 ${zeros(128)}`], 'a3'],
  ['an unknown packet', ['17 ff 33'], '21'],
  ['a reset confirmation out of turn', ['17 ff 1f'], '1b'],
  ['an interrupt confirmation out of turn', ['17 ff 27'], '2b'],
  ['a restart on a logical channel', ['17 ff fb 00 00'], '29'],
])('%s resets the call', (_what, packets, diagnostic) => {
  const { peer, user } = connected({ maxNsdu: 200 });
  expect(packets.map(peer.say).at(-1)).toEqual([`17 ff 1b 00 ${diagnostic}`]);
  expect(user.take()).toEqual([
    { name: 'N-RESET.indication', originator: 'provider', reason: parseInt(diagnostic, 16) },
  ]);
  user.send(nsdu(bytes('01')));
  user.send({ name: 'N-RESET.response' });
  user.send(nsdu(bytes('02')));
  expect(peer.say('17 ff 1f')).toEqual(['17 ff 00 02']);
});

test.each([
  ['data on a free channel', '10 09 00 41', '10 09 13 00 14'],
  ['a call on a channel in use', '17 ff 0b 00 00', '17 ff 13 00 17'],
  ['fast select', '10 01 0b 00 02 01 80', '10 01 13 00 41'],
  ['a window of 8', '10 01 0b 00 03 43 08 02', '10 01 13 00 42'],
  ['X25-13 17 octets of call data', `10 01 0b 00 00 ${zeros(17)}`, '10 01 13 00 27'],
])('%s is cleared', (_what, packet, clear) => {
  expect(connected().peer.say(packet)).toEqual([clear]);
});

test('X25-6 a reset from the network is confirmed when the user responds', () => {
  const { peer, user } = connected();
  expect(peer.say('17 ff 1b 07 00')).toEqual([]);
  user.send({ name: 'N-RESET.response' });
  expect(peer.heard()).toEqual(['17 ff 1f']);
});

test('X25-6 a reset completes by confirmation or collision, and T22 clears the call', () => {
  const { sim, peer, user } = connected();
  for (const answer of ['17 ff 1f', '17 ff 1b 00 00']) {
    user.send(reset);
    expect(peer.say(answer)).toEqual(['17 ff 1b 00 fa']);
    expect(names(user.take())).toEqual(['N-RESET.confirm']);
  }
  user.send(reset);
  sim.advance(180_000);
  expect(peer.heard()).toEqual(['17 ff 1b 00 fa', '17 ff 13 00 33']);
});

test('X25-6 on a permanent circuit T22 repeats the reset once, then reports failure', () => {
  const { sim, peer, users } = terminal({ permanent: { 1: 'b' } });
  const user = users.connect(call());
  user.send(reset);
  sim.advance(360_000);
  expect(peer.heard()).toEqual(['10 01 1b 00 fa', '10 01 1b 00 fa']);
  expect(names(user.take())).toEqual(['N-CONNECT.confirm', 'N-DISCONNECT.indication']);
  expect(peer.say('10 01 13 00 00')).toEqual(['10 01 1b 00 23']);
});

test('X25-6 T20 repeats a restart once, then reports failure and sets the link up anew', () => {
  const { sim, peer, node } = terminal({}, false);
  expect(peer.linkUp()).toEqual(['10 00 fb 00 00']);
  sim.advance(180_000);
  expect(peer.heard()).toEqual(['10 00 fb 00 34']);
  sim.advance(181_000);
  expect(node.warnings).toEqual(['The line has failed: two restarts went unanswered.']);
  expect(names(peer.link().take())).toEqual(['DL-CONNECT.request']);
});

test('X25-6 a restart ends every call', () => {
  const { peer, user } = connected();
  expect(peer.say('10 00 fb 03 99')).toEqual(['10 00 ff']);
  expect(user.take()).toMatchObject([{ explanation: 'The line was restarted: network congestion.' }]);
});

test('X25-8 other sizes are negotiated, only towards the standard ones', () => {
  const { peer, users } = terminal({ packetSize: 512, window: 5 });
  const user = users.connect(call());
  expect(peer.heard()).toEqual(['17 ff 0b 44 10 02 10 01 06 42 09 09 43 05 05']);
  peer.say('17 ff 0f 00 06 42 09 08 43 05 03');
  user.send(nsdu(new Uint8Array(1024)));
  expect(peer.heard().map((hex) => bytes(hex).length)).toEqual([259, 259, 259]);

  peer.say('10 01 0b 00 06 42 0c 06 43 07 01');
  users.accepted[0].send(response);
  expect(peer.heard()).toEqual(['10 01 0f 00 06 42 09 06 43 05 01']);

  users.connect(call());
  expect(peer.say('17 fe 0f 00 03 42 0a 0a').at(-1)).toBe('17 fe 13 00 42');
});

test('X25-9 calls take the highest ready channel of their classes, across gaps', () => {
  const { peer, users } = terminal({ channels: { incoming: [1, 2], twoWay: [10, 10], outgoing: [4094, 4095] } });
  const calls = [0, 1, 2, 3].map(() => users.connect(call()));
  expect(peer.heard().map((hex) => hex.slice(0, 5))).toEqual(['1f ff', '1f fe', '10 0a']);
  expect(calls[3].take()).toMatchObject([{ reason: 71 }]);
  expect(peer.say('10 0a 0b 00 00')).toEqual([]);
  expect(peer.say('10 05 0b 00 00')).toEqual([]);
  expect(users.accepted).toEqual([]);
  peer.say('1f ff 13 00 00');
  expect(peer.say('1f ff 0b 00 00')).toEqual(['1f ff 13 00 22']);
  expect(() => planOf({ a: { channels: { incoming: [5, 9], twoWay: [1, 4] } } })).toThrow('must ascend');
});

test.each([
  ['09', 'out of order, diagnostic 0 (no information)'],
  ['77 ee', 'cause 119, diagnostic 238'],
  ['05 82', 'network congestion, diagnostic 130 (trunk lost)'],
  ['00 01', 'DTE originated, diagnostic 1 (their own meaning)'],
])('X25-10 a clear with %s is acted upon, and explained', (codes, words) => {
  const { peer, user } = connected({ diagnostics: { 130: 'trunk lost', 1: 'their own meaning' } });
  expect(peer.say(`17 ff 13 ${codes}`)).toEqual(['17 ff 17']);
  expect(user.take()).toMatchObject([{ explanation: `The call was cleared: ${words}.` }]);
});

test('X25-11 the delivery timer resets a call whose data is not acknowledged', () => {
  const { sim, peer, user } = connected({ delivery: 1000 });
  user.send(nsdu(bytes('41')));
  peer.say('17 ff 21');
  sim.advance(5000);
  user.send(nsdu(bytes('42')));
  sim.advance(1000);
  expect(peer.heard()).toEqual(['17 ff 02 42', '17 ff 1b 00 92']);
});

test('X25-11 the idle timer clears a call on which nothing arrives', () => {
  const { sim, peer } = connected({ idle: 1000 });
  sim.advance(999);
  peer.say('17 ff 01');
  sim.advance(999);
  expect(peer.heard()).toEqual([]);
  sim.advance(1);
  expect(peer.heard()).toEqual(['17 ff 13 00 30']);
});

test('X25-13 any address of up to 15 digits and 16 octets of call data pass unchanged', () => {
  const { peer, users } = terminal({ address: '007' });
  users.connect(call('023456789012345', { userData: bytes(`c0 ${zeros(15)}`) }));
  expect(peer.heard()).toEqual([`17 ff 0b 3f 02 34 56 78 90 12 34 50 07 00 c0 ${zeros(15)}`]);
  expect(users.connect(call('b', { userData: new Uint8Array(17) })).take()).toMatchObject([{ reason: 39 }]);
  expect(users.connect(call('nowhere')).take()[0].explanation).toMatch(
    '"nowhere" is not a host of this X.25 network. Call one of a, b',
  );
});

test('X25-15 every call is lost with the link, and a restart precedes the next', () => {
  const { sim, peer, user, users } = connected();
  peer.link().send({ name: 'DL-DISCONNECT.indication' });
  expect(user.take()).toMatchObject([{ name: 'N-DISCONNECT.indication', originator: 'provider' }]);
  users.connect(call());
  sim.advance(1000);
  expect(peer.linkUp()).toEqual(['10 00 fb 00 00']);
  expect(peer.say('10 00 ff')).toEqual(['17 ff 0b 44 10 02 10 01 00']);
});

test('a call waits only so long for a line that is down', () => {
  const { sim, users } = terminal({}, false);
  const user = users.connect(call());
  sim.advance(5000);
  expect(user.take()[0].explanation).toMatch('The line is down');
});

test('a disconnect waits for the data before it, but not for ever', () => {
  const { sim, peer, user } = connected();
  user.send(nsdu(new Uint8Array(600)));
  user.send(disconnect);
  peer.heard();
  expect(peer.say('17 ff 41')).toHaveLength(2);
  sim.advance(60_000);
  expect(peer.heard()).toEqual(['17 ff 13 00 92']);
});

test('a call with the A bit is taken by its digits, and one to an alternative address is cleared', () => {
  const { peer, users } = terminal();
  peer.say('90 01 0b 06 06 13 10 01 13 56 78 00');
  expect(users.accepted[0].received).toMatchObject([{ name: 'N-CONNECT.indication', callingAddress: '5678' }]);
  expect(peer.say('90 02 0b 04 00 51 ab 00')).toEqual(['10 02 13 00 43']);
});

test('one RR covers a whole window of 7, and a part of one after 10 ms', () => {
  const { sim, peer } = connected({ window: 7 });
  const answers = (numbers) => numbers.map((number) => peer.say(`17 ff 0${(number * 2).toString(16)} 41`).join());
  expect(answers([0, 1, 2, 3, 4, 5, 6])).toEqual(['', '', '', '', '', '', '17 ff e1']);
  expect(answers([7, 0])).toEqual(['', '']);
  sim.advance(10);
  expect(peer.heard()).toEqual(['17 ff 21']);
});
