import { bytes, toHex } from '@septet/core';
import { encodePiu, FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { simulateHosts } from '../../testing/hosts.ts';
import { openSession, pattern } from '../../testing/units.ts';

const inSession = (piu) => terminationOf(piu.destination) !== 0;
const isData = (piu) => inSession(piu) && !(piu.flags & FLAG.internal);
const isStatus = (piu) => inSession(piu) && piu.flags & FLAG.internal && piu.text[0] === 0x80;
const one = (octet) => ({ userData: Uint8Array.of(octet) });

/** A session with the report's own parameters: W = 16 and M = 4. */
function session({ buffer, ...operands } = {}) {
  const options = { services: { window: 16 }, session: { disorder: 4, buffer } };
  const hosts = simulateHosts({ options, simulator: { handOffEvery: 1 } });
  return {
    hosts,
    sim: hosts.sim,
    ...openSession(hosts, operands),
    lose: (...numbers) =>
      (hosts.intercept = (piu) => isData(piu) && piu.origin >> 16 === 1 && numbers.includes(piu.sequence)),
    internal: () => hosts.packets.filter((piu) => inSession(piu) && !isData(piu)).map(({ text }) => toHex(text, ' ')),
  };
}

describe('headers and segments', () => {
  test('RPC-SH-1 a unit travels behind its transmission header and request header', () => {
    const { hosts, sender, receiver } = session();
    sender.issue('SEND', { userData: bytes('c8 c9'), response: 'exception', changeDirection: true });
    const [{ packet, origin, destination }] = hosts.packets;
    expect(packet).toEqual(Uint8Array.of(0, 2, 1, destination, 1, 1, origin, ...bytes('00 23 00 0004 00 07 c8 c9')));
    expect(receiver.issue('RECEIVE')).toMatchObject({
      outcome: 'normal',
      userData: bytes('c8 c9'),
      chain: 'only',
      changeDirection: true,
    });
  });

  test('RPC-SH-1 logical channels share the network, and a stranger cannot enter one', () => {
    const first = session();
    const second = openSession(first.hosts, { from: 'c' });
    first.sender.issue('SEND', one(1));
    const { destination } = first.hosts.packets[0];
    first.hosts.inject(
      encodePiu({ destination, origin: 0x030109, sequence: 1, flags: 3, unit: 1, text: bytes('00 03 09') }),
    );
    second.sender.issue('SEND', one(2));
    expect([second, first, first].map(({ receiver }) => receiver.issue('RECEIVE')?.userData[0])).toEqual([
      2,
      1,
      undefined,
    ]);
  });

  test('RPC-SH-5 a unit of 1000 octets is five packets, and is put together in any order', () => {
    const { hosts, sender, receiver } = session();
    hosts.intercept = isData;
    sender.issue('SEND', { userData: pattern(1000), response: 'definite' });
    expect(hosts.packets.map(({ text, flags }) => [text.length, flags])).toEqual([
      [243, 0x41],
      [243, 0x40],
      [243, 0x40],
      [243, 0x40],
      [30, 0x42],
    ]);
    for (const at of [4, 2, 0, 3, 1]) hosts.inject(hosts.packets[at].packet);
    expect(receiver.issue('RECEIVE').userData).toEqual(pattern(1000));
    expect(sender.take('SEND.confirm').outcome).toBe('normal');
  });

  test.each([
    [0, 1],
    [241, 1],
    [242, 2],
  ])('RPC-SH-5 a unit of %i octets is %i packets', (length, count) => {
    const { hosts, sender, receiver } = session();
    sender.issue('SEND', { userData: pattern(length) });
    expect(hosts.packets).toHaveLength(count);
    expect(receiver.issue('RECEIVE').userData).toEqual(pattern(length));
  });
});

describe('presentation services', () => {
  test('RPC-SH-2 the sender refuses units that break the order of a chain', () => {
    const { sender, receiver } = session();
    const outcomes = ['middle', 'last', 'first', 'first', 'only', 'middle', 'last'].map(
      (chain) => sender.issue('SEND', { chain }).outcome,
    );
    expect(outcomes).toEqual([
      'invalidOption',
      'invalidOption',
      'normal',
      'invalidOption',
      'invalidOption',
      'normal',
      'normal',
    ]);
    expect([1, 2, 3].map(() => receiver.issue('RECEIVE').chain)).toEqual(['first', 'middle', 'last']);
  });

  test('RPC-SH-2 a loss purges the rest of its chain, and a negative response ends the chain at the sender', () => {
    const { sim, sender, receiver, lose } = session();
    lose(1);
    ['first', 'middle', 'middle'].forEach((chain, at) =>
      sender.issue('SEND', { chain, response: 'exception', ...one(at) }),
    );
    sim.advance(3000);
    expect(sender.take('EXCRESP.indication')).toMatchObject({ sequence: 1, sense: 'lost' });
    expect(sender.issue('SEND', { chain: 'last', response: 'exception' }).outcome).toBe('invalidOption');
    sender.issue('SEND', one(9));
    expect(
      [1, 2, 3].map(() => receiver.issue('RECEIVE')).map(({ outcome, userData }) => userData[0] ?? outcome),
    ).toEqual([0, 'dataLost', 9]);
  });

  test('RPC-SH-2 a middle unit outside a chain gets a chaining error', () => {
    const { hosts, sender, receiver } = session();
    hosts.intercept = isData;
    sender.issue('SEND', { response: 'definite' });
    hosts.inject(hosts.packets[0].packet.with(13, 0x00));
    expect(sender.take('SEND.confirm')).toMatchObject({ outcome: 'negativeResponse', sense: 'chaining' });
    expect(receiver.issue('RECEIVE')).toMatchObject({ outcome: 'dataLost', sense: 'chaining' });
  });

  test('RPC-SH-3 only the sender turns the channel, and the first unit back is definite', () => {
    const { hosts, sender, receiver } = session();
    const states = () => [sender, receiver].map((unit) => unit.issue('TESTLC').local);
    expect([sender.issue('RECEIVE').outcome, receiver.issue('SEND').outcome]).toEqual(['notReceiver', 'notSender']);
    expect(sender.issue('SEND', { chain: 'first', changeDirection: true }).outcome).toBe('invalidOption');
    sender.issue('SEND', { changeDirection: true });
    receiver.issue('RECEIVE');
    expect(states()).toEqual(['exchangingSend', 'exchangingReceive']);
    receiver.issue('SEND', one(5));
    sender.issue('RECEIVE');
    expect(states()).toEqual(['receive', 'send']);
    expect(hosts.packets.filter(isData).at(-1).flags).toBe(0x43);
  });

  test('RPC-SH-3 a turn that is lost is refused: the RECEIVE ends in exception, and the sender sends again', () => {
    const { sender, receiver, lose, internal } = session();
    lose(1);
    sender.issue('SEND', { userData: pattern(300), changeDirection: true });
    expect(sender.call('RECEIVE')).toMatchObject({ outcome: 'negativeResponse', sense: 'directionRefused' });
    expect(internal().at(-1)).toBe('80 02 10 01 01 03');
    expect([sender, receiver].map((unit) => unit.issue('TESTLC').local)).toEqual(['send', 'receive']);
  });

  test('RPC-SH-4 a definite chain asks for one response, and waits for it', () => {
    const { hosts, sender } = session();
    hosts.intercept = isStatus;
    const confirms = ['first', 'middle', 'last'].map(
      (chain) => sender.issue('SEND', { chain, response: 'definite' })?.outcome,
    );
    expect(confirms).toEqual(['normal', 'normal', undefined]);
    expect(hosts.packets.filter(isData).map(({ flags }) => flags & 0x60)).toEqual([0x20, 0x20, 0x40]);
    hosts.inject(hosts.packets.find(isStatus).packet);
    expect(sender.take('SEND.confirm').outcome).toBe('normal');
  });

  test('RPC-SH-4 a loss is reported as the response type asks, and a chain keeps to one type', () => {
    const { sim, sender, lose } = session();
    lose(0, 1, 2);
    expect(['none', 'exception', 'definite'].map((response) => sender.call('SEND', { response }).outcome)).toEqual([
      'normal',
      'normal',
      'negativeResponse',
    ]);
    sim.advance(10_000);
    expect(sender.connection.take()).toEqual([{ name: 'EXCRESP.indication', sequence: 1, sense: 'lost' }]);
    sender.issue('SEND', { chain: 'first' });
    expect(sender.issue('SEND', { chain: 'last', response: 'definite' }).outcome).toBe('invalidOption');
  });
});

describe('data flow control', () => {
  test('RPC-SH-6 a status follows packets 7 and 15, and duplicates are discarded', () => {
    const { hosts, sender, receiver, internal } = session();
    for (let at = 0; at < 16; at++) {
      sender.issue('SEND', one(at));
      hosts.inject(hosts.packets.findLast(isData).packet);
      expect(internal()).toHaveLength((at + 1) >> 3);
    }
    expect(internal()).toEqual(['80 08 10 00 00 00', '80 10 10 00 00 00']);
    expect(Array.from({ length: 17 }, () => receiver.issue('RECEIVE')?.userData[0])).toEqual([
      ...Array(16).keys(),
      undefined,
    ]);
  });

  test('RPC-SH-6 without a status the sender stops after packet 15; with one, numbers run on modulo 256', () => {
    const { hosts, sender, receiver } = session();
    hosts.intercept = isStatus;
    expect(sender.issue('SEND', { userData: pattern(30_000) })).toBeUndefined();
    expect(hosts.packets.findLast(isData).sequence).toBe(15);
    hosts.intercept = () => false;
    sender.wait('SEND.confirm');
    for (let seed = 1; seed < 4; seed++) sender.call('SEND', { userData: pattern(30_000, seed) });
    for (let seed = 0; seed < 4; seed++)
      expect(toHex(receiver.call('RECEIVE').userData)).toBe(toHex(pattern(30_000, seed)));
  });

  test('RPC-SH-7 with packet 2 missing, 6 is tolerated and 7 declares it lost', () => {
    const { sender, lose, internal } = session();
    lose(2);
    for (let at = 0; at <= 6; at++) sender.issue('SEND', one(at));
    expect(internal()).toEqual([]);
    sender.issue('SEND', one(7));
    expect(internal()).toEqual(['80 08 10 01 02 01']);
  });

  test('RPC-SH-8 a sender that waits for a status requests one after a reconfiguration', () => {
    const { hosts, sender, lose, internal } = session();
    lose(0);
    sender.issue('SEND', { response: 'definite' });
    hosts.reconfigure();
    expect(internal()).toEqual(['41 00 00', '80 01 10 01 00 01']);
    expect(sender.take('SEND.confirm').outcome).toBe('negativeResponse');
  });

  test('RPC-SH-8 a sender that was not waiting tells of the reconfiguration when it next waits', () => {
    const { hosts, sender, lose, internal } = session();
    lose(0);
    sender.issue('SEND');
    hosts.reconfigure();
    expect(internal()).toEqual([]);
    expect(sender.issue('SEND', { response: 'definite' }).outcome).toBe('normal');
    expect(internal()).toEqual(['21 01 00', '80 02 10 01 00 01']);
  });

  test('RPC-SH-9 a loss reaches both applications, even if the status that told of it is lost too', () => {
    const { hosts, sender, receiver } = session();
    let statuses = 0;
    hosts.intercept = (piu) => (isData(piu) && piu.sequence === 1) || (isStatus(piu) && statuses++ === 0);
    expect(sender.call('SEND', { userData: pattern(2000), response: 'definite' })).toMatchObject({
      outcome: 'negativeResponse',
      sense: 'lost',
    });
    sender.call('SEND', one(7));
    expect([1, 2].map(() => receiver.issue('RECEIVE'))).toMatchObject([
      { outcome: 'dataLost' },
      { outcome: 'normal', ...one(7) },
    ]);
  });

  test('RPC-SH-9 a unit that overflows the area is cut, with a warning to the receiver alone', () => {
    const { sender, receiver } = session();
    expect(sender.issue('SEND', { userData: pattern(10), response: 'definite' }).outcome).toBe('normal');
    expect(receiver.issue('RECEIVE', { areaLength: 4 })).toMatchObject({
      outcome: 'areaTooSmall',
      userData: pattern(4),
      length: 10,
    });
  });

  test('RPC-SH-10 the window narrows with memory, and the status waits until some is free', () => {
    const { sim, sender, receiver, internal } = session({ buffer: 20, primary: { dataLength: 100 } });
    let sent = 0;
    while (sender.issue('SEND', one(sent))) sent++;
    sim.advance(2000);
    const widths = internal().map((status) => parseInt(status.slice(6, 8), 16));
    expect([sent, widths[0], Math.min(...widths)]).toEqual([20, 12, 1]);
    receiver.issue('RECEIVE');
    expect(sender.take('SEND.confirm').outcome).toBe('normal');
  });

  test('a session at rest sends nothing and runs no timer', () => {
    const { hosts, sim, sender } = session();
    sender.issue('SEND');
    sim.advance(4000);
    expect(
      ['a/session', 'b/session', 'a/services', 'b/services'].map((name) => hosts.node(name).resources.timers),
    ).toEqual([0, 0, 0, 0]);
  });
});

describe('outside the window', () => {
  test('RPC-AM-5 a BREAK goes against the flow, and arrives once although it and its answer are lost', () => {
    const { hosts, sender, receiver } = session();
    let seen = 0;
    hosts.intercept = (piu) => inSession(piu) && [0, 2].includes(seen++);
    expect(receiver.call('BREAK', one(1)).outcome).toBe('normal');
    expect(receiver.call('BREAK', one(2)).outcome).toBe('normal');
    expect(sender.connection.take().map(({ userData }) => userData[0])).toEqual([1, 2]);
    expect(
      hosts.packets
        .filter(inSession)
        .slice(-2)
        .map(({ unit, text }) => [unit, toHex(text)]),
    ).toEqual([
      [1, '200002'],
      [0, '1001'],
    ]);
  });

  test('RPC-AM-5 a BREAK is refused by a unit whose BREAKLN is too small, and beyond 128 octets', () => {
    const { sender, receiver } = session({ secondary: { breakLength: 0 } });
    expect(sender.issue('BREAK', one(1)).outcome).toBe('negativeResponse');
    expect([128, 129].map((length) => receiver.issue('BREAK', { userData: pattern(length) }).outcome)).toEqual([
      'normal',
      'invalidArea',
    ]);
  });

  test('RPC-AM-6 a RECEIVE can be cancelled only until its data begins to arrive', () => {
    const { sender, receiver, lose } = session();
    receiver.issue('RECEIVE');
    expect([receiver.issue('CANCEL').outcome, receiver.take('RECEIVE.confirm').outcome]).toEqual([
      'normal',
      'cancelled',
    ]);
    lose(1);
    sender.issue('SEND', { userData: pattern(300) });
    receiver.issue('RECEIVE');
    expect(receiver.issue('CANCEL').outcome).toBe('cancelTooLate');
  });
});
