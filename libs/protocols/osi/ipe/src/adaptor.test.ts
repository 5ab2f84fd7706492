import { bytes, concat } from '@septet/core';
import { expect, test } from 'vitest';
import { IPE_RATES } from './negotiation.ts';
import { data, pair, typeOf } from './testing/bench.ts';
import { group } from './wire/octets.ts';

const BLOCK = ['RA', 'PARAM-0', 'PARAM-1', 'PARAM-2', 'PARAM-3', 'PARAM-4'];
const both = (fields) => Array(2).fill(expect.objectContaining(fields));
const agreed = (rate, format = '8N1') => both({ outcome: 'agreed', rate, format });
const fixed = (rate, more = {}) => ({ rate, rates: [], ...more });
const reenter = (more) => ({ name: 'TA-EXCHANGE.request', loop: 'none', timed: false, ...more });
const payloads = (user) => user.received.flatMap(({ userData }) => (userData ? [userData] : []));

function expectDataToFlow({ sim, caller, called }) {
  caller.send(data(bytes('41 42')));
  called.send(data(bytes('43')));
  sim.advance(100);
  expect([payloads(called), payloads(caller)]).toEqual([[bytes('41 42')], [bytes('43')]]);
}

test('IPE-6 IPE-8 the caller sends XSTART, the called adaptor its block first, and then READY', () => {
  const call = pair({ maintenance: false });
  const order = call.circuit.log
    .map(({ from, primitive }) => `${from[0]} ${typeOf(primitive.frame)}`)
    .filter((each) => /XSTART|RA|READY/.test(each) && !/PARAM/.test(each));
  expect(order).toEqual(['a XSTART', 'b RA', 'a RA', 'b READY']);
  const groups = [
    ['ea', 'a0 b1'],
    ['e0', 'a0 b0'],
    ['e8', 'a0 b6'],
    ['e4', 'a0 b7'],
    ['ec', 'a8 b0'],
    ['e2', 'a0 b0'],
  ];
  const block = bytes(groups.map(([command, value]) => command.repeat(32) + value.repeat(3)).join(''));
  expect(block).toHaveLength(228);
  expect(call.octets('a')).toEqual(concat([bytes('fe'.repeat(32) + 'e6'.repeat(32)), block, bytes('fb'.repeat(32))]));
  expect(call.settings()).toEqual(agreed('9600'));
  expectDataToFlow(call);
});

test.each([64, 56, 32, 16, 8])('IPE-3 the exchange works on a channel of %i kbit/s, in frames below 56', (channel) => {
  const call = pair({ channel, rate: 56000, format: 'sync' }, { channel });
  expect(call.settings()).toEqual(agreed('56000', 'sync'));
  expect(call.status('a')[0]).toBe(channel < 56 ? `${channel} OFF OFF` : undefined);
  expect(IPE_RATES.get(channel)).toBe({ 32: 19_200, 16: 9600, 8: 4800 }[channel]);
  expect(call.octets('b').every((octet) => octet & 0x80)).toBe(true);
  expectDataToFlow(call);
});

test('IPE-4 a silent peer means the defaults at 3 s', () => {
  const call = pair({ defaultRate: 1200 }, {}, { tamper: (frame, from) => from === 'a' && frame });
  call.sim.advance(2999);
  expect(call.caller.received).toEqual([]);
  call.sim.advance(1);
  expect(call.settings()[0]).toMatchObject({ outcome: 'defaults', rate: '1200', format: '8N1' });
});

test.each([
  [{ channel: 8 }, { channel: 64 }, 0],
  [{ channel: 64 }, { channel: 32 }, 0],
  [{ channel: 64 }, { channel: 16, hunt: false }, 1500],
  [{ channel: 8 }, { channel: 64, hunt: false }, 1500],
  [{ channel: 8 }, { channel: 32, hunt: false }, 1500],
])('IPE-4 %o finds the rate of %o after %i ms', (a, b, time) => {
  const call = pair(a, b);
  call.sim.runUntil(() => call.settings().every(Boolean));
  expect([call.sim.now, call.settings()]).toEqual([time, agreed('9600')]);
});

test('IPE-5 frames go from OFF OFF through OFF ON to ON ON', () => {
  const call = pair({ channel: 16 });
  for (const host of ['a', 'b']) expect(call.status(host)).toEqual(['16 OFF OFF', '16 OFF ON', '16 ON ON']);
});

test('IPE-7 an adaptor that cannot adapt takes over as originator, with the nearest values', () => {
  const call = pair({ rate: 19200 }, { rate: 1200, rates: [4800], format: '7e1', formats: [] });
  expect(call.signals('b')).toEqual(['IDLE', ...BLOCK, 'XSTART', ...BLOCK]);
  expect(call.signals('a').at(-1)).toBe('READY');
  expect(call.settings()).toEqual(agreed('4800', '7E1'));
});

test('IPE-7 split rates are mirrored, and flow control needs both', () => {
  expect(pair({ rate: '75/1200', flowControl: true }, {}).settings()).toMatchObject([
    { rate: '75/1200', flowControl: false },
    { rate: '1200/75', flowControl: false },
  ]);
  expect(pair({ flowControl: true }).settings()).toEqual(both({ flowControl: true }));
});

test('IPE-7 when T1 expires the adaptors connect with their defaults', () => {
  const tamper = (frame) => typeOf(frame) !== 'READY' && frame;
  const call = pair({ rate: 64000, format: 'sync' }, {}, { tamper });
  call.sim.advance(7999);
  expect(call.caller.received).toEqual([]);
  call.sim.advance(1);
  expect(call.settings()[0]).toMatchObject({ outcome: 'defaults', rate: '9600' });
});

test.each([
  [fixed(9600), fixed(1200), {}, 'cannot agree: this one offers 9600 bit/s 8N1, and the other 1200'],
  [{ rate: 64000, rates: [] }, { channel: 56 }, {}, 'cannot agree'],
  [{ sendsClock: true }, {}, {}, 'independent clock'],
  [{}, {}, { tamper: (frame) => (typeOf(frame) === 'RA' ? group('RA', 0) : frame) }, 'another rate adaptation'],
])('IPE-8 %o and %o clear the call', (a, b, options, why) => {
  const { caller, called, nodes } = pair(a, b, options);
  expect(caller.received).toMatchObject([
    { name: 'TA-DISCONNECT.indication', explanation: expect.stringMatching(why) },
  ]);
  expect([called, nodes.a.states, nodes.b.states]).toEqual([undefined, [], []]);
});

test('IPE-9 a rate on another intermediate channel is reached by resynchronizing, and carries its characters', () => {
  const call = pair({ channel: 32, rate: 2400, format: '7N1' });
  expect(call.status('a')).toEqual(['32 OFF OFF', '32 OFF ON', '8 OFF OFF', '8 ON ON']);
  call.caller.send(data(bytes('c1')));
  expect(payloads(call.called)).toEqual([bytes('41')]);
});

test.each([
  [{ channel: 16 }, { channel: 16, exchange: false }],
  [{ channel: 16, exchange: false }, { channel: 16 }],
  [
    { channel: 8, exchange: false },
    { channel: 8, exchange: false },
  ],
])('IPE-10 %o and %o bypass the exchange at once', (a, b) => {
  const call = pair({ ...a, rate: 1200 }, b);
  expect(call.settings()).toEqual(both({ outcome: 'bypassed', rate: '9600' }));
  expectDataToFlow(call);
});

test('IPE-10 at 64 kbit/s only T2 reveals a peer without the exchange', () => {
  const call = pair({}, { exchange: false });
  call.sim.advance(3000);
  expect(call.settings()).toMatchObject([{ outcome: 'defaults' }, { outcome: 'bypassed' }]);
  call.called.take();
  expectDataToFlow(call);
});

test.each([
  ['b', 'c1'],
  ['r', '41'],
])('IPE-11 a %s loop is confirmed by a second exchange, and returns the data', (loop, echo) => {
  const call = pair({ format: '7N1' }, {}, { proposal: { loop, timed: false } });
  expect(call.signals('b')).toEqual(['IDLE', ...BLOCK, 'XSTART', ...BLOCK, 'MAINTENANCE']);
  call.sim.advance(3_600_000);
  call.caller.send(data(bytes('c1')));
  expect(call.circuit.log.at(-1).primitive.frame).toEqual(bytes(echo));
  expect([call.settings()[0].loop, payloads(call.caller), call.called]).toEqual([loop, [bytes('41')], undefined]);
});

test('IPE-11 IPE-14 a timed loop leaves the called adaptor inactive after 60 s', () => {
  const call = pair({}, {}, { proposal: { loop: 'b', timed: true } });
  call.sim.advance(59_999);
  expect(call.state('b')).toBe('loopback');
  call.sim.advance(1);
  call.caller.send(data(bytes('41')));
  expect([call.state('b'), call.signals('b').at(-1), payloads(call.caller)]).toEqual(['inactive', 'INACTIVE', []]);
});

test('IPE-11 an adaptor without maintenance says so, and the call is cleared', () => {
  const { caller } = pair({}, { maintenance: false }, { proposal: { loop: 'b' } });
  expect(caller.received).toMatchObject([{ explanation: 'The other adaptor does not support maintenance.' }]);
});

test('IPE-12 either user re-enters the exchange during a call, and no data is lost', () => {
  const call = pair({ channel: 16 }, undefined, { latency: 1 });
  call.sim.advance(1000);
  call.called.send(reenter({ rate: '19200' }));
  expectDataToFlow(call);
  expect(call.settings()).toEqual(agreed('19200'));
  expect(
    [call.caller, call.called].map(({ received }) => received.find(({ name }) => /EXCHANGE/.test(name)).name),
  ).toEqual(['TA-EXCHANGE.indication', 'TA-EXCHANGE.confirm']);
});

test('IPE-12 the caller sets and removes a loop during a call', () => {
  const call = pair({ channel: 16 });
  call.caller.send(reenter({ loop: 'b' }));
  call.caller.send(data(bytes('41')));
  call.caller.send(reenter());
  call.caller.send(data(bytes('42')));
  expect([payloads(call.caller), payloads(call.called)]).toEqual([[bytes('41')], [bytes('42')]]);
});

test.each([
  [{ channel: 64 }, {}, 'caller', 'no re-entry'],
  [{ channel: 16, rate: 48000 }, { channel: 16 }, 'caller', 'no re-entry'],
  [{ channel: 16 }, { channel: 16, exchange: false }, 'caller', 'without a parameter exchange'],
  [{ channel: 16 }, { channel: 16 }, 'called', 'Only the calling adaptor'],
])('IPE-12 between %o and %o the %s may not re-enter', (a, b, side, why) => {
  const user = pair(a, b)[side];
  user.send(reenter({ loop: 'b' }));
  expect(user.received.at(-1)).toMatchObject({ name: 'TA-EXCHANGE.confirm', explanation: expect.stringMatching(why) });
});

test('IPE-13 one corrupt pair in every group changes nothing', () => {
  const call = pair(
    { rate: 2400 },
    {},
    { tamper: (frame) => (frame.length > 32 ? frame.with(34, 0xaf).with(35, 0xbf) : frame) },
  );
  expect(call.signals('a')).toEqual(['IDLE', 'XSTART', ...BLOCK]);
  expect(call.settings()).toEqual(agreed('2400'));
});

test.each(['a', 'b', 'ab'])('IPE-13 a block of %s without a majority restarts the exchange', (senders) => {
  const doomed = new Set(senders);
  const tamper = (frame, from) =>
    typeOf(frame) === 'PARAM-2' && doomed.delete(from) ? frame.with(32, 0xa1).with(34, 0xa2) : frame;
  const call = pair({ rate: 56000 }, { rate: 56000 }, { tamper });
  expect((call.nodes.a.counters.restarts ?? 0) + (call.nodes.b.counters.restarts ?? 0)).toBe(senders.length);
  expect(call.settings()).toEqual(agreed('56000'));
  expectDataToFlow(call);
});

test('IPE-13 when both start at once, the caller stays the originator', () => {
  const call = pair({ channel: 16 }, undefined, { faults: { delay: 10 } });
  call.sim.advance(1000);
  call.caller.send(reenter({ rate: '7200' }));
  call.called.send(reenter({ rate: '8000' }));
  call.sim.advance(1000);
  expect(call.settings()).toEqual(agreed('7200'));
});

test('IPE-13 a bit error in every unit never spoils the agreement', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const call = pair({ channel: seed % 2 ? 64 : 8, rate: 19200 }, fixed(4800), {
      seed,
      latency: 3,
      handOffEvery: 7,
      faults: { corruption: 1 },
    });
    call.sim.advance(2000);
    expect(call.settings()).toEqual(agreed('4800'));
  }
});

test('IPE-14 the states are those of clause 11', () => {
  const visits = (a, b, host, act = () => undefined) => {
    const call = pair(a, b, { faults: { delay: 10 } });
    const states = [];
    const watch = () => {
      for (let tick = 0; tick < 200; tick++, call.sim.advance(1))
        if (call.state(host) !== states.at(-1)) states.push(call.state(host));
    };
    watch();
    act(call);
    watch();
    return states;
  };
  expect(visits({ channel: 8 }, { channel: 8 }, 'b', ({ called }) => called.send(reenter()))).toEqual([
    'awaitingExchangeSync',
    'parameterExchange',
    'awaitingResync',
    'dataTransfer',
    'awaitingReentry',
    'parameterExchange',
    'dataTransfer',
  ]);
  expect(visits({ channel: 8 }, { channel: 8 }, 'a')).toEqual([
    'inactive',
    'ipeDefaultExchange',
    'parameterExchange',
    'noExchange',
    'dataTransfer',
  ]);
  expect(visits({ channel: 8, exchange: false }, { channel: 8 }, 'a')).toEqual([
    'inactive',
    'defaultExchange',
    'dataTransfer',
  ]);
});
