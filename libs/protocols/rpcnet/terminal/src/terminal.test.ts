import { bytes, toHex } from '@septet/core';
import { FLAG, nodeOf, terminationOf } from '@septet/rpcnet/codecs/piu';
import { Rnam } from '@septet/rpcnet/rnam';
import { describe, expect, test } from 'vitest';
import { simulateHosts } from '../../testing/hosts.ts';
import { openLu, providerOn, runUntil } from '../../testing/units.ts';
import { VirtualTerminal } from './terminal.ts';

const carriesText = (piu) =>
  terminationOf(piu.destination) !== 0 && !(piu.flags & FLAG.internal) && [0x00, 0x20].includes(piu.text[0]);
const hostsWith = (options) =>
  simulateHosts({
    applications: ['rpcnet-terminal'],
    options: { 'rpcnet-terminal': options },
    simulator: { handOffEvery: 1 },
  });

/** A terminal on host a. While `screen.held` is set, a write does not end. */
function attach(hosts, options) {
  const screen = {
    text: '',
    held: undefined,
    write: (text) => ((screen.text += text), screen.held),
    reading: () => undefined,
  };
  const terminal = new VirtualTerminal(new Rnam(providerOn(hosts, 'a')), screen);
  const user = {
    terminal,
    screen,
    ending: undefined,
    until: (condition) => runUntil(hosts, condition),
    end: async () => (await user.until(() => user.ending), user.ending),
    async type(line) {
      await user.until(() => terminal.state === 'read');
      screen.text = '';
      terminal.enter(line);
    },
    answer: async (line) => (await user.type(line), await user.until(() => terminal.state === 'read'), screen.text),
    hold() {
      let release;
      screen.held = new Promise((resolve) => (release = resolve));
      return () => ((screen.held = undefined), release());
    },
  };
  void terminal.run({ host: 'b', application: 'HOST', ...options }).then((ending) => (user.ending = ending));
  return user;
}

/** A terminal whose host is played by hand. `say` sends messages, and resolves to what comes back by BREAK. */
async function withPlayedHost(options) {
  const hosts = simulateHosts();
  const host = openLu(hosts, 'b', 'HOST');
  host.issue('INVITE');
  const user = attach(hosts, options);
  const say = async (...messages) => {
    for (const message of messages) host.issue('SEND', { userData: bytes(message) });
    await user.until(() => true);
    return host.connection
      .take()
      .flatMap(({ name, userData }) => (name === 'BREAK.indication' ? toHex(userData, ' ') : []));
  };
  await user.until(() => true);
  const opening = {
    bindMessage: toHex(host.take('INVITE.confirm').userData, ' '),
    turn: host.issue('RECEIVE'),
    first: await say(),
  };
  return { ...user, hosts, user, host, say, opening };
}

describe('sessions', () => {
  test.each([
    ['vm', '40 00 00 00 00 00'],
    ['s7', '80'],
    ['tso', '20'],
  ])('RPC-VT-1 a terminal for %s binds with %s, and turns the channel', async (hostType, bindMessage) => {
    const { opening, terminal } = await withPlayedHost({ hostType });
    expect([opening, terminal.state]).toMatchObject([{ bindMessage, turn: { changeDirection: true } }, 'prepare']);
  });

  test('RPC-VT-1 a host refuses another type of host, a wrong password, and more terminals than it has ports', async () => {
    const hosts = hostsWith({ ports: 1, password: 'PW' });
    const refusal = async (options) => (await attach(hosts, { password: 'PW', ...options }).end()).outcome;
    expect([await refusal({ hostType: 'tso' }), await refusal({ password: 'NO' })]).toEqual([
      'bindRefused',
      'passwordIncorrect',
    ]);
    await attach(hosts, { password: 'PW' }).answer('');
    expect(await refusal()).toBe('noPort');
  });

  test.each([
    ['disconnected', (user) => user.terminal.disconnect()],
    ['disabled', (user) => user.type('logoff')],
    ['hostDown', (_user, hosts) => hosts.command('b/rpcnet-terminal', 'down')],
    ['network', (_user, hosts) => hosts.reconfigure('b')],
  ])('RPC-VT-1 a session ends as %s, the terminal is disabled, and the port is free', async (reason, provoke) => {
    const hosts = hostsWith();
    const user = attach(hosts);
    await user.answer('');
    await provoke(user, hosts);
    expect([(await user.end()).reason, user.terminal.state, hosts.command('b/rpcnet-terminal', 'terminals')]).toEqual([
      reason,
      'disable',
      [],
    ]);
  });

  test('the host application answers its commands, over more than 256 requests', async () => {
    const user = attach(hostsWith());
    expect(await user.answer('echo Caffè €')).toBe('Caffè ?\n> ');
    expect(await user.answer('who')).toBe('a\n> ');
    expect(await user.answer('time')).toMatch(/^1984-01-01T/);
    expect(await user.answer('help')).toContain('LOGOFF');
    expect(await user.answer('constructor')).toContain('is not a command');
    expect((await user.answer('count 300')).split('\n')).toEqual([
      ...Array.from({ length: 300 }, (_, at) => `${at + 1}`),
      '> ',
    ]);
  });
});

describe('requests', () => {
  test('RPC-VT-2 write 5 "HI" is answered 20 05, and a read with the line and NL, in the order of the queue', async () => {
    const { say, screen, terminal } = await withPlayedHost();
    await say('02 00', '02 01', '02 02', '02 03', '02 04');
    expect([await say('02 05 c8 c9'), screen.text]).toEqual([['20 05'], 'HI']);
    expect([await say('01 06', '02 07 c1'), terminal.state]).toEqual([[], 'read']);
    terminal.enter('OK');
    expect(await say()).toEqual(['21 06 d6 d2 15', '20 07']);
    await say('01 08');
    terminal.enter('x'.repeat(200));
    expect((await say())[0].split(' ')).toHaveLength(128);
  });

  test('RPC-VT-2 a halt ends a read, and the host uses one to write unasked', async () => {
    const played = await withPlayedHost();
    expect([await played.say('01 00', '00 01'), played.terminal.enter('late')]).toEqual([['20 01'], false]);
    const hosts = hostsWith();
    const [speaker, listener] = [attach(hosts), attach(hosts)];
    await listener.answer('');
    await speaker.answer('msg hello');
    await listener.until(() => listener.terminal.state === 'read');
    expect(listener.screen.text).toBe('> \nFrom a: hello\n> ');
  });

  test('RPC-VT-2 a reply waits in the output queue while a RECEIVE is too far on to be cancelled', async () => {
    const { hosts, user, host, say, terminal } = await withPlayedHost();
    await say('01 00');
    hosts.intercept = (piu) => piu.flags === FLAG.last;
    host.issue('SEND', { userData: bytes(`02 01 ${'c1'.repeat(300)}`) });
    terminal.enter('');
    expect(await say()).toEqual([]);
    hosts.inject(hosts.packets.find((piu) => piu.flags === FLAG.last).packet);
    expect([await say(), user.screen.text.length]).toEqual([['21 00 15', '20 01'], 300]);
  });

  test("a host's control characters never reach the screen", async () => {
    const { say, screen } = await withPlayedHost();
    await say('02 00 27 ba f2 d1 0d 2f 3b 15');
    expect(screen.text).toBe('\\x1b[2J\\x0d\\x07\\x9b\n');
  });
});

describe('attentions', () => {
  test('RPC-VT-3 an attention ends a write or stands alone, and at most two are unacknowledged', async () => {
    const { say, terminal, hold } = await withPlayedHost();
    await say('02 00', '02 01', '02 02', '02 03', '02 04');
    const release = hold();
    await say('02 05 c8 c9');
    terminal.attention();
    release();
    expect(await say()).toEqual(['22 05 00']);
    expect([terminal.attention(), terminal.attention(), await say()]).toEqual([true, false, ['23 01']]);
    await say('03 01');
    expect([terminal.attention(), terminal.attention(), terminal.attention()]).toEqual([true, true, false]);
  });

  test('RPC-VT-3 an attention ends a read with a reply that lacks NL, and is not counted', async () => {
    const { say, terminal } = await withPlayedHost();
    await say('01 00');
    terminal.attention();
    terminal.attention();
    expect(await say()).toEqual(['21 00', '23 00']);
  });

  test('RPC-VT-3 the host acknowledges an attention, and stops what it was writing', async () => {
    const hosts = hostsWith();
    const user = attach(hosts);
    await user.type('count 100000');
    const release = user.hold();
    await user.until(() => user.terminal.state === 'write');
    user.terminal.attention();
    release();
    await user.until(() => user.terminal.state === 'read');
    expect(user.screen.text).toBe('1\n2\n3\n4\nAttention.\n> ');
    expect(hosts.packets.filter(carriesText).map(({ text }) => toHex(text.subarray(2), ' '))).toContain('03 00');
  });
});

describe('control', () => {
  test.each([
    [3, '60 83', 4],
    [0, '60 40', 1],
  ])('RPC-VT-4 write-ahead %i is %s, and lets the host send %i writes', async (writeAhead, control, count) => {
    expect((await withPlayedHost({ writeAhead })).opening.first).toEqual([control]);
    const hosts = hostsWith();
    const user = attach(hosts, { writeAhead });
    await user.type('count 20');
    user.hold();
    hosts.packets.length = 0;
    await user.until(() => user.terminal.state === 'write');
    expect(hosts.packets.filter((piu) => carriesText(piu) && nodeOf(piu.origin) === 2)).toHaveLength(count);
  });

  test('RPC-VT-4 a gap makes the terminal send "do TESTLC", and it drops what it has had', async () => {
    const { say, screen } = await withPlayedHost();
    expect(await say('02 00 c1', '02 02 c3', '02 03 c4')).toEqual(['20 00', 'a0']);
    expect([await say('02 00 c1', '02 01 c2', '02 02 c3'), screen.text]).toEqual([['20 01', '20 02'], 'ABC']);
  });

  test('RPC-VT-4 after a loss the host tests the channel, and sends what it has saved again', async () => {
    const hosts = hostsWith();
    const user = attach(hosts);
    await user.answer('');
    let sent = 0;
    hosts.intercept = (piu) => carriesText(piu) && nodeOf(piu.origin) === 2 && [2, 11].includes(++sent);
    expect(await user.answer('count 9')).toBe('1\n2\n3\n4\n5\n6\n7\n8\n9\n> ');
    expect(hosts.packets.some(({ origin, text }) => terminationOf(origin) !== 0 && text[0] === 0x30)).toBe(true);
  });

  test('RPC-VT-4 disable ends the session, and a terminal that leaves says so', async () => {
    const [disabled, leaving] = [await withPlayedHost(), await withPlayedHost()];
    await disabled.say('c0');
    leaving.terminal.disconnect();
    expect([await disabled.end(), await leaving.say()]).toEqual([{ reason: 'disabled' }, ['e0']]);
  });
});
