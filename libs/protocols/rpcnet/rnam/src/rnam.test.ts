import { bytes } from '@septet/core';
import { FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { expect, test, vi } from 'vitest';
import { simulateHosts } from '../../testing/hosts.ts';
import { pattern, providerOn, runUntil } from '../../testing/units.ts';
import { Ecb, gencb, Lucb, modcb, RETURN_CODES, Rnam, Rpl } from './index.ts';

const codes = ({ rtncd, fdbk }) => `${rtncd}/${fdbk}`;
const ECHO = { destination: 'b', application: 'ECHO' };
const room = (length = 64) => ({ area: new Uint8Array(length) });

async function program(hosts, host, operands) {
  const rnam = new Rnam(providerOn(hosts, host));
  const lucb = new Lucb({ breakLength: 128, ...operands });
  await rnam.openlu(lucb);
  /** Issues a request on an RPL of its own, and gives its codes. */
  const attempt = async (name, given) => {
    const rpl = new Rpl({ lucb, ...given });
    await rnam[name](rpl);
    return codes(rpl);
  };
  return { rnam, lucb, rpl: new Rpl({ lucb }), attempt };
}

async function pair({ bound = true, options, user: operands } = {}) {
  const hosts = simulateHosts({ options });
  const user = await program(hosts, 'a', { application: 'USER', ...operands });
  const echo = await program(hosts, 'b', { application: 'ECHO' });
  if (bound) await Promise.all([echo.rnam.invite(echo.rpl), user.rnam.bind(user.rpl, ECHO)]);
  return { hosts, user, echo };
}

const loseData = (hosts) =>
  (hosts.intercept = (piu) => terminationOf(piu.destination) !== 0 && !(piu.flags & FLAG.internal));

test('RPC-AM-1 a request completes synchronously, by an ECB, or by an exit routine', async () => {
  const { user, echo } = await pair();
  const [ecb, exit] = [new Ecb(), vi.fn()];
  const [waited, scheduled] = [{ ecb }, { exit }].map(
    (how) => new Rpl({ lucb: echo.lucb, option: 'ASY', ...room(), ...how }),
  );
  expect([await echo.rnam.receive(waited), ecb.posted]).toEqual([0, false]);
  expect(await user.rnam.send(user.rpl, { area: bytes('01'), response: 'definite' })).toBe(0);
  await ecb.wait();
  expect([await echo.rnam.check(waited), ecb.posted, waited.data]).toEqual([0, false, bytes('01')]);
  await echo.rnam.receive(scheduled);
  await user.rnam.send(user.rpl, { area: bytes('02') });
  expect([exit.mock.calls, scheduled.data]).toEqual([[[scheduled]], bytes('02')]);
});

test('RPC-AM-1 a request with a logical error is screened out before it reaches the network', async () => {
  const { hosts, user } = await pair();
  hosts.packets.length = 0;
  expect(await user.attempt('send', { area: bytes('01'), recordLength: 2 })).toBe('20/8');
  expect(hosts.packets).toEqual([]);
});

test('RPC-AM-2 break data, exception responses and a change of status arrive unasked', async () => {
  const events = [];
  const exit = ({ control, breakArea, responseNumber, sense }) =>
    events.push([control, control === 'BRKREC' ? breakArea : sense, responseNumber]);
  const { hosts, user, echo } = await pair({ user: { exit } });
  await echo.rnam.break(echo.rpl, { area: bytes('0b') });
  await user.rnam.send(user.rpl);
  loseData(hosts);
  await user.rnam.send(user.rpl, { response: 'exception' });
  await runUntil(hosts, () => events.length === 2);
  await user.rnam.unbind(user.rpl);
  await echo.lucb.ecb.wait();
  expect(events).toEqual([
    ['BRKREC', bytes('0b'), 0],
    ['EXCRESP', 'lost', 1],
  ]);
  expect(echo.lucb).toMatchObject({ control: 'LUSTAT', sense: 'notInSession', senseModifier: 2 });
});

test('RPC-AM-2 mail arrives while the program does other work', async () => {
  const { user, echo } = await pair({ bound: false });
  await echo.rnam.mail(echo.rpl, { mailOption: 'receive', option: 'ASY', ...room() });
  expect(await user.attempt('mail', { ...ECHO, area: bytes('c8'), guaranteed: true })).toBe('0/0');
  await echo.rnam.check(echo.rpl);
  expect([echo.rpl.destination, echo.rpl.application, echo.rpl.data]).toEqual(['a', 'USER', bytes('c8')]);
});

test('RPC-AM-3 control blocks have the defaults of the report, and are generated and modified at run time', async () => {
  expect(new Lucb()).toMatchObject({ breakLength: 0, exlst: {} });
  expect(new Rpl()).toMatchObject({
    option: 'SYN',
    response: 'none',
    changeDirection: false,
    chain: 'only',
    areaLength: 0,
    action: 'bind',
  });
  const hosts = simulateHosts();
  const lucbs = gencb(Lucb, { application: 'MANY' }, 3);
  modcb(lucbs[2], { application: 'OTHER' });
  await new Rnam(providerOn(hosts, 'a')).openlu(...lucbs);
  expect(hosts.command('a/services', 'units').map(({ application }) => application)).toEqual(['MANY', 'MANY', 'OTHER']);
});

test('RPC-AM-4 a bind message is rejected, the INVITE reopens, the next is accepted, and CLOSELU unbinds', async () => {
  const { hosts, user, echo } = await pair({ bound: false });
  const answer = new Rpl({ lucb: echo.lucb, bindMessage: true, area: bytes('0a') });
  await echo.rnam.invite(echo.rpl, { option: 'ASY', bindMessage: true, ...room() });
  for (const [action, expected] of [
    ['rejectConfirm', '4/6'],
    ['accept', '0/0'],
  ]) {
    const binding = user.rnam.bind(user.rpl, { ...ECHO, bindMessage: true, area: bytes('01 02') });
    expect([await echo.rnam.check(echo.rpl), echo.rpl.data]).toEqual([0, bytes('01 02')]);
    await echo.rnam.bind(answer, { action });
    await binding;
    expect([codes(user.rpl), user.rpl.data]).toEqual([expected, bytes('0a')]);
  }
  expect(user.rnam.closelu(user.lucb)).toBe(0);
  await echo.lucb.ecb.wait();
  expect([echo.lucb.sense, hosts.command('a/services', 'units')]).toEqual(['notInSession', []]);
});

test('RPC-AM-5 RECEIVE reports the chain, the turn, and the whole length of what did not fit', async () => {
  const { user, echo } = await pair();
  await user.rnam.send(user.rpl, { area: pattern(100), chain: 'first' });
  await user.rnam.send(user.rpl, { recordLength: 3, chain: 'last', changeDirection: true });
  expect(await echo.rnam.receive(echo.rpl, room(10))).toBe(4);
  expect([codes(echo.rpl), echo.rpl.recordLength, echo.rpl.data, echo.rpl.chain]).toEqual([
    '12/1',
    100,
    pattern(10),
    'first',
  ]);
  await echo.rnam.receive(echo.rpl);
  expect(echo.rpl).toMatchObject({ recordLength: 3, chain: 'last', changeDirection: true });
});

test('RPC-AM-6 a request is cancelled, checked only once, and issued again by EXECRPL', async () => {
  const { user, echo } = await pair();
  const { rnam, rpl } = echo;
  await rnam.receive(rpl, { option: 'ASY', ...room() });
  expect([await rnam.cancel(rpl), await rnam.check(rpl), codes(rpl)]).toEqual([0, 4, '4/2']);
  expect([await rnam.check(rpl), codes(rpl)]).toEqual([4, '20/4']);
  await rnam.execrpl(rpl);
  await user.rnam.send(user.rpl, { area: bytes('07') });
  expect([await rnam.check(rpl), rpl.request, rpl.data]).toEqual([0, 'RECEIVE', bytes('07')]);
});

test('RPC-AM-7 TESTLC tells of this end, the other end or the path; INQUIRE and MAIL work out of session', async () => {
  const { hosts, user } = await pair();
  const { rnam, rpl } = user;
  const tested = async (scope) => (await rnam.testlc(rpl, { scope }), rpl.result);
  const normal = { name: 'TESTLC.confirm', outcome: 'normal' };
  expect(await tested('local')).toEqual({ ...normal, local: 'send' });
  expect(await tested('remote')).toEqual({ ...normal, remote: 'receive' });
  expect(await tested('path')).toEqual({ ...normal, local: 'send', remote: 'receive', distance: 1 });
  await rnam.unbind(rpl);
  await rnam.inquire(rpl, { inquiry: 'application' });
  expect(rpl.result).toMatchObject({ available: true, ports: 1 });
  await rnam.mail(rpl, { application: 'OPERATOR', area: bytes('c8 c9') });
  expect(hosts.command('b/services', 'messages')).toMatchObject([{ text: 'HI' }]);
});

test('RPC-AM-8 LERAD takes logical errors and ERAD the others, and each gives the general return code', async () => {
  const { user } = await pair({ bound: false, user: { exlst: { lerad: () => 111, erad: () => 222 } } });
  expect([await user.rnam.check(user.rpl), await user.rnam.send(user.rpl)]).toEqual([111, 222]);
});

const pending = async ({ rnam, lucb }, name, given) => {
  const rpl = new Rpl({ lucb, option: 'ASY', ...given });
  await rnam[name](rpl);
  return rpl;
};
const ended = async ({ hosts }, { rnam }, rpl) => {
  let done = false;
  void rnam.check(rpl).then(() => (done = true));
  await runUntil(hosts, () => done);
  return codes(rpl);
};
const opened = async ({ hosts }, operands) => codes((await program(hosts, 'a', operands)).lucb);

/** For each pair of codes: whether a session is needed, and what gives it. */
const CASES = {
  '4/1': [
    true,
    async ({ hosts, user }) => {
      loseData(hosts);
      const rpl = await pending(user, 'send', { response: 'definite' });
      await user.rnam.cancel(rpl);
      return codes(rpl);
    },
  ],
  '4/2': [
    false,
    async (rig) => {
      const rpl = await pending(rig.echo, 'invite');
      await rig.echo.rnam.cancel(rpl);
      return ended(rig, rig.echo, rpl);
    },
  ],
  '4/3': [false, ({ user }) => user.attempt('bind', { ...ECHO, destination: 'nowhere' })],
  '4/4': [
    false,
    async ({ user, echo }) => (
      await pending(echo, 'invite', { bindMessage: true, ...room() }),
      user.attempt('bind', ECHO)
    ),
  ],
  '4/5': [
    false,
    async ({ hosts, user }) => {
      await pending(await program(hosts, 'b', { application: 'SAFE', password: 'SESAME' }), 'invite');
      return user.attempt('bind', { ...ECHO, application: 'SAFE', password: 'WRONG' });
    },
  ],
  '4/6': [
    false,
    async ({ user, echo }) => {
      void echo
        .attempt('invite', { bindMessage: true, ...room() })
        .then(() => echo.attempt('bind', { action: 'rejectReset' }));
      return user.attempt('bind', { ...ECHO, bindMessage: true, ...room(1) });
    },
  ],
  '4/7': [false, ({ user }) => user.attempt('send')],
  '4/8': [true, ({ echo }) => echo.attempt('send')],
  '4/9': [true, ({ user }) => user.attempt('receive', room())],
  '4/10': [false, ({ user }) => user.attempt('inquire', { destination: 'b', inquiry: 'application' })],
  '4/11': [
    false,
    async (rig) => (
      (rig.hosts.intercept = () => true),
      ended(rig, rig.user, await pending(rig.user, 'inquire', { destination: 'b' }))
    ),
  ],
  '8/1': [
    false,
    async ({ hosts, user }) => {
      hosts.intercept = () => true;
      for (let sent = 0; sent < 16 + 1024; sent++) await user.attempt('mail', ECHO);
      return user.attempt('mail', ECHO);
    },
  ],
  '8/2': [false, async (rig) => (await opened(rig, { application: 'SECOND' }), opened(rig, { application: 'THIRD' }))],
  '8/3': [false, ({ user }) => user.attempt('bind', ECHO)],
  '12/1': [true, async ({ user, echo }) => (await user.attempt('send', room(2)), echo.attempt('receive', room(1)))],
  '12/2': [
    true,
    async (rig) => (
      loseData(rig.hosts),
      ended(rig, rig.user, await pending(rig.user, 'send', { response: 'definite' }))
    ),
  ],
  '12/3': [
    true,
    async (rig) => (
      loseData(rig.hosts),
      await rig.user.attempt('send'),
      ended(rig, rig.echo, await pending(rig.echo, 'receive', room()))
    ),
  ],
  '16/1': [false, ({ hosts, user }) => (hosts.reconfigure('b'), user.attempt('bind', ECHO))],
  '16/2': [false, ({ hosts, user }) => (hosts.command('a/services', 'shutdown'), user.attempt('bind', ECHO))],
  '16/3': [false, ({ user }) => user.attempt('bind', { ...ECHO, application: 'ABSENT' })],
  '20/1': [false, ({ user }) => user.attempt('send', { lucb: new Lucb() })],
  '20/2': [true, ({ user }) => user.attempt('send', { option: 'ASY', exit: null })],
  '20/3': [true, ({ user }) => user.attempt('send', { ecb: null })],
  '20/4': [false, ({ user }) => user.attempt('check')],
  '20/5': [
    false,
    async ({ echo }) => {
      const rpl = await pending(echo, 'invite');
      await echo.rnam.invite(rpl);
      return codes(rpl);
    },
  ],
  '20/6': [false, ({ user }) => user.attempt('cancel')],
  '20/7': [true, ({ user }) => user.attempt('send', { chain: 'middle' })],
  '20/8': [true, ({ user }) => user.attempt('break', room(129))],
  '20/9': [true, ({ echo }) => echo.attempt('receive')],
  '20/10': [false, (rig) => opened(rig, { application: 'USER' })],
  '20/11': [false, ({ user }) => user.attempt('bind', { ...ECHO, destination: 'a b' })],
  '20/12': [false, ({ user }) => user.attempt('bind', { ...ECHO, application: 'NINECHARS' })],
  '20/13': [false, ({ user }) => user.attempt('bind', { ...ECHO, password: 'a?' })],
  '20/14': [false, (rig) => opened(rig, { application: 'USER', password: 'OTHER' })],
  '20/15': [
    false,
    async ({ user }) => (await pending(user, 'mail', { mailOption: 'receive', ...room() }), user.attempt('bind', ECHO)),
  ],
  '20/16': [true, ({ user }) => user.attempt('mail', ECHO)],
};

test('RPC-AM-8 there are 36 pairs of return codes', () => {
  const pairs = Object.values(RETURN_CODES).map(([rtncd, fdbk]) => `${rtncd}/${fdbk}`);
  expect([pairs.slice(1), pairs.length - 1]).toEqual([Object.keys(CASES), 36]);
});

test.each(Object.entries(CASES))('RPC-AM-8 RTNCD/FDBK %s', async (expected, [bound, provoke]) => {
  expect(await provoke(await pair({ bound, options: { 'a/services': { maxUnits: 2, maxPorts: 1 } } }))).toBe(expected);
});
