import { toEbcdic } from '@septet/codecs/ebcdic';
import { bytes, dissect, toHex } from '@septet/core';
import { FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { simulateHosts } from '../../testing/hosts.ts';
import { APPENDIX_B, simulateNetwork } from '../../testing/network.ts';
import { openLu, openSession, pattern } from '../../testing/units.ts';
import { rpcnetServicesLayer } from './layer.ts';

const hostsWith = (services = {}) => simulateHosts({ options: { services }, simulator: { handOffEvery: 1 } });
const isMessage = (piu) => terminationOf(piu.destination) === 0 && !(piu.flags & FLAG.internal);
const messages = (hosts) => hosts.packets.filter(isMessage);
const headers = (hosts) => messages(hosts).map(({ text }) => toHex(text.subarray(1, 3)));
const ECHO = { destination: 'b', application: 'echo' };
const toOperator = (octet) => ({
  destination: 'b',
  application: 'OPERATOR',
  userData: Uint8Array.of(0xf0 + (octet % 10)),
});

describe('logical units', () => {
  test('RPC-NSM-1 the number of logical units is limited, for the host and for each application', () => {
    const hosts = hostsWith({ maxUnits: 3, maxPorts: 2 });
    const units = ['ONE', 'ONE', 'ONE', 'TWO', 'THREE'].map((name) => openLu(hosts, 'a', name));
    expect(units.map(({ opened }) => opened)).toEqual(['normal', 'normal', 'tooManyPorts', 'normal', 'noLogicalUnit']);
    units[0].issue('CLOSELU');
    expect(openLu(hosts, 'a', 'THREE').opened).toBe('normal');
  });

  test('RPC-NSM-1 a logical unit takes one request at a time', () => {
    const unit = openLu(hostsWith(), 'a', 'ONE');
    unit.issue('INVITE');
    expect(unit.issue('TESTLC').outcome).toBe('requestPending');
    expect([unit.issue('CANCEL').outcome, unit.take('INVITE.confirm').outcome]).toEqual(['normal', 'cancelled']);
    expect(unit.issue('TESTLC')).toMatchObject({ outcome: 'normal', local: 'idle' });
  });

  test('RPC-NSM-1 the abnormal end of an application releases its unit, and its partner gets 16/1', () => {
    const hosts = hostsWith();
    const { sender, receiver } = openSession(hosts);
    receiver.issue('RECEIVE');
    sender.connection.close();
    expect(receiver.connection.take()).toMatchObject([
      { name: 'LUSTAT.indication', outcome: 'unreachable' },
      { name: 'RECEIVE.confirm', outcome: 'unreachable' },
    ]);
    expect([hosts.command('a/services', 'units'), hosts.node('a/session').states[0].byChannel.size]).toEqual([[], 0]);
  });
});

describe('between managers', () => {
  test('RPC-NSM-2 sessions with a host that is cut off are closed, and the others go on', () => {
    const hosts = hostsWith();
    const [lost, kept] = [openSession(hosts, { to: 'c' }), openSession(hosts)];
    hosts.reconfigure('c');
    expect([lost.sender, lost.receiver].map((unit) => unit.take('LUSTAT.indication').outcome)).toEqual([
      'unreachable',
      'unreachable',
    ]);
    expect(lost.sender.issue('BIND', { destination: 'c', application: 'ECHO' }).outcome).toBe('unreachable');
    expect(kept.sender.issue('SEND', { response: 'definite' }).outcome).toBe('normal');
  });

  test('RPC-NSM-3 sixteen messages fill the window, and all are sent again after a reconfiguration', () => {
    const hosts = hostsWith();
    const unit = openLu(hosts, 'a', 'ONE');
    hosts.intercept = isMessage;
    for (let at = 0; at < 20; at++) unit.issue('MAIL', toOperator(at));
    expect(messages(hosts).map(({ sequence }) => sequence)).toEqual([...Array(16).keys()]);
    hosts.intercept = () => false;
    hosts.reconfigure();
    for (const { packet } of messages(hosts)) hosts.inject(packet);
    expect(
      hosts
        .command('b/services', 'messages')
        .map(({ text }) => text)
        .join(''),
    ).toBe('01234567890123456789');
  });

  test('RPC-NSM-3 a message carries the acknowledgement, and a status of two octets follows each half window', () => {
    const hosts = hostsWith();
    const unit = openLu(hosts, 'a', 'ONE');
    unit.issue('MAIL', { ...toOperator(0), guaranteed: true });
    expect(messages(hosts).map(({ text }) => text[0])).toEqual([0xff, 0x00]);
    expect(hosts.node('a/services').states[0].peers.get(2).unacknowledged).toEqual([]);
    for (let at = 1; at < 8; at++) unit.issue('MAIL', toOperator(at));
    const { restart } = hosts.node('b/services').states[0];
    expect(hosts.packets.filter((piu) => !isMessage(piu))).toMatchObject([
      { flags: 0x80, text: Uint8Array.of(7, restart) },
    ]);
  });

  test('RPC-NSM-3 a message that is lost without news of a failure is sent again on a timer', () => {
    const hosts = hostsWith();
    let seen = 0;
    hosts.intercept = () => seen++ < 3;
    expect(openLu(hosts, 'a', 'ONE').call('MAIL', { ...toOperator(0), guaranteed: true }).outcome).toBe('normal');
    expect(hosts.command('b/services', 'messages')).toHaveLength(1);
  });

  test('RPC-NSM-4 a new restart number closes the sessions with that host, even if its farewell is lost', () => {
    const hosts = hostsWith();
    const { sender } = openSession(hosts);
    const { restart } = hosts.node('b/services').states[0];
    hosts.intercept = () => true;
    hosts.node('b/services').crash();
    hosts.intercept = () => false;
    sender.issue('BREAK', { userData: bytes('01') });
    hosts.reconfigure();
    expect(hosts.packets.findLast(({ origin }) => origin === 0x020100).unit).toBe((restart + 1) % 255);
    expect(sender.take('BREAK.confirm').outcome).toBe('unreachable');
    expect(openSession(hosts).bound.outcome).toBe('normal');
  });

  test('a malformed message is dropped, and does not hold up those behind it', () => {
    const hosts = hostsWith();
    const unit = openLu(hosts, 'a', 'ONE');
    hosts.intercept = (piu) => isMessage(piu) && piu.sequence === 0 && !hosts.inject(piu.packet.with(13, 0xee));
    for (let at = 0; at < 20; at++) unit.issue('MAIL', toOperator(at));
    expect(hosts.command('b/services', 'messages')).toHaveLength(19);
    expect(hosts.node('b/services').counters['drop: malformed message']).toBe(1);
  });

  test.each(['services', 'session', 'switch', 'link'])(
    'a crash of the %s service ends a session at both ends with 16/1',
    (service) => {
      const network = simulateNetwork(APPENDIX_B, { simulator: { latency: 2 }, warmUp: 500 });
      const { sender, receiver } = openSession(network, { to: 'e' });
      network.node(`e/${service}`).crash();
      network.sim.advance(1000);
      expect(sender.take('LUSTAT.indication').outcome).toBe('unreachable');
      expect(receiver.connection.ended ?? receiver.take('LUSTAT.indication').outcome).toBe(
        service === 'services' ? 'failed' : 'unreachable',
      );
      expect(openSession(network, { to: 'e' }).sender.call('SEND', { response: 'definite' }).outcome).toBe('normal');
    },
  );

  test('a session outlives a crash of the routing manager, and of a node on its route', () => {
    const network = simulateNetwork(APPENDIX_B, { simulator: { latency: 2 }, warmUp: 500 });
    const { sender } = openSession(network, { to: 'e' });
    for (const name of ['e/routing', 'd/switch', 'd/link']) {
      network.node(name).crash();
      network.sim.advance(1000);
      expect(sender.call('SEND', { response: 'definite' }).outcome).toBe('normal');
    }
  });
});

describe('session services', () => {
  test('RPC-NSM-5 BIND, BIND RESPONSE and UNBIND have the layouts of Appendix C, and the smaller limits hold', () => {
    const hosts = simulateHosts({ options: { 'b/services': { window: 16 } } });
    const [primary, secondary] = [
      openLu(hosts, 'a', 'USER', { dataLength: 512 }),
      openLu(hosts, 'b', 'ECHO', { password: 'PW' }),
    ];
    secondary.issue('INVITE');
    expect(primary.issue('BIND', { ...ECHO, password: 'PW' })).toMatchObject({
      outcome: 'normal',
      maxLength: 512,
      distance: 1,
    });
    expect(secondary.take('INVITE.confirm')).toMatchObject({ host: 'a', application: 'USER', maxLength: 512 });
    const [{ address, partnerAddress, window }] = hosts.command('a/services', 'sessions');
    const [here, there] = [address, partnerAddress].map((each) => toHex(Uint8Array.from(each.split('.'))));
    primary.issue('SEND', { userData: pattern(300) });
    primary.issue('UNBIND');
    expect(messages(hosts).map(({ text }) => text)).toEqual([
      bytes(`ff 4000 0200 70 ${here} c5c3c8d640404040 d7e6404040404040 e4e2c5d940404040 00`),
      bytes(`00 4800 0200 10 ${here} ${there} 00`),
      bytes(`00 7000 ${here} 00 01`),
    ]);
    expect([window, ...messages(hosts).map(({ text }) => text.length)]).toEqual([16, 34, 13, 8]);
    expect(secondary.take('LUSTAT.indication')).toMatchObject({ outcome: 'notInSession', undelivered: 1 });
    const { fields } = dissect(rpcnetServicesLayer.dissector, messages(hosts)[0].packet);
    expect(fields.find(({ name }) => name === 'PASSW')).toEqual({
      name: 'PASSW',
      offset: 29,
      length: 8,
      privacy: 'secret',
    });
  });

  test('RPC-NSM-5 each refusal has its code, and a wrong password leaves the INVITE open', () => {
    const hosts = hostsWith();
    const primary = openLu(hosts, 'a', 'USER');
    const attempt = (operands) => primary.issue('BIND', { ...ECHO, ...operands }).outcome;
    expect([attempt({ destination: 'z' }), attempt()]).toEqual(['unknownDestination', 'applicationUnavailable']);
    const secondary = openLu(hosts, 'b', 'ECHO', { password: 'SESAME' });
    expect(attempt()).toBe('noPort');
    secondary.issue('INVITE');
    expect([attempt({ password: 'WRONG' }), attempt({ password: 'SESAME' })]).toEqual(['passwordIncorrect', 'normal']);
    expect(headers(hosts).filter((_, at) => at % 2)).toEqual(['5801', '5802', '4100', '4800']);
  });

  test('RPC-NSM-6 a bind message is required, rejected with CONFIRM or RESET, or accepted', () => {
    const hosts = hostsWith();
    const [primary, secondary] = [openLu(hosts, 'a', 'USER'), openLu(hosts, 'b', 'ECHO')];
    const answer = (action) => {
      primary.issue('BIND', { ...ECHO, userData: pattern(209) });
      expect(secondary.take('INVITE.confirm').userData).toEqual(pattern(209));
      expect(secondary.issue('BIND', { action, userData: bytes('07') }).outcome).toBe('normal');
      return primary.take('BIND.confirm');
    };
    secondary.issue('INVITE', { bindMessage: true });
    expect(primary.issue('BIND', ECHO).outcome).toBe('bindMessageMissing');
    for (const action of ['rejectConfirm', 'rejectReset'])
      expect(answer(action)).toMatchObject({ outcome: 'bindRefused', userData: bytes('07') });
    expect(secondary.issue('TESTLC').local).toBe('idle');
    secondary.issue('INVITE', { bindMessage: true });
    expect(answer('accept')).toMatchObject({ outcome: 'normal', userData: bytes('07') });
  });

  test('a BIND that nobody answers ends with 16/1, and the silent application is told', () => {
    const hosts = hostsWith();
    const [primary, secondary] = [openLu(hosts, 'a', 'USER'), openLu(hosts, 'b', 'ECHO')];
    secondary.issue('INVITE', { bindMessage: true });
    expect(primary.call('BIND', { ...ECHO, userData: bytes('01') }).outcome).toBe('unreachable');
    expect(secondary.wait('LUSTAT.indication').outcome).toBe('unreachable');
  });

  test('an UNBIND that overtakes the BIND RESPONSE leaves no half of a session', () => {
    const hosts = hostsWith();
    const [primary, secondary] = [openLu(hosts, 'a', 'USER'), openLu(hosts, 'b', 'ECHO')];
    secondary.issue('INVITE');
    hosts.intercept = ({ text }) => text[1] === 0x48;
    primary.issue('BIND', ECHO);
    secondary.issue('UNBIND');
    hosts.intercept = () => false;
    expect(primary.wait('BIND.confirm').outcome).toBe('notInSession');
  });

  test('RPC-NSM-7 a BIND that waits is sent again when its application broadcasts an INVITE', () => {
    const hosts = hostsWith();
    const waiting = ['a', 'c'].map((host) => openLu(hosts, host, 'USER'));
    for (const unit of waiting) expect(unit.issue('BIND', { ...ECHO, wait: true })).toBeUndefined();
    hosts.sim.advance(60_000);
    openLu(hosts, 'b', 'ECHO').issue('INVITE', { broadcast: true, destination: 'c' });
    expect(waiting.map((unit) => unit.take('BIND.confirm')?.outcome)).toEqual([undefined, 'normal']);
    openLu(hosts, 'b', 'ECHO').issue('INVITE', { broadcast: true });
    expect(waiting[0].take('BIND.confirm').outcome).toBe('normal');
    expect(
      messages(hosts)
        .filter(({ text }) => text.length === 19)
        .map(({ text }) => toHex(text.subarray(1, 3))),
    ).toEqual(['4080', '8080', '8080', '8080']);
    expect(headers(hosts)[0]).toBe('4001');
  });
});

describe('network services', () => {
  test('RPC-NSM-8 a mailbox takes one letter; guaranteed mail tells whether it did, and plain mail does not', () => {
    const hosts = hostsWith();
    const [writer, reader] = [openLu(hosts, 'a', 'ANNA'), openLu(hosts, 'b', 'BRUNO')];
    const send = (operands) =>
      writer.issue('MAIL', { destination: 'b', application: 'bruno', box: 'in', userData: pattern(128), ...operands })
        .outcome;
    reader.issue('MAIL', { option: 'receive', box: 'IN' });
    expect([
      send({ box: '', guaranteed: true }),
      send({ guaranteed: true }),
      send({ guaranteed: true }),
      send(),
    ]).toEqual(['applicationUnavailable', 'normal', 'applicationUnavailable', 'normal']);
    expect(reader.connection.take()).toMatchObject([{ host: 'a', application: 'ANNA', userData: pattern(128) }]);
    expect(headers(hosts)).toEqual(['8001', '8003', '8001', '8002', '8001', '8003', '8000']);
    expect(
      messages(hosts)
        .slice(0, 2)
        .map(({ text }) => text.length),
    ).toEqual([30 + 128, 30]);
    hosts.reconfigure('b');
    expect([send({ userData: pattern(129) }), send()]).toEqual(['invalidArea', 'unreachable']);
  });

  test('RPC-NSM-9 a host, an application and the activity of a host can be inquired about', () => {
    const hosts = hostsWith();
    const { sender } = openSession(hosts, { to: 'c' });
    openSession(hosts, { from: 'b', to: 'c' });
    openLu(hosts, 'c', 'ECHO').issue('INVITE');
    const inquirer = openLu(hosts, 'a', 'ASK');
    const ask = (kind, application = '') => inquirer.issue('INQUIRE', { kind, destination: 'c', application });
    const reached = { name: 'INQUIRE.confirm', outcome: 'normal', reachable: true, intermediateNodes: 1 };
    expect(ask('host')).toEqual(reached);
    expect(ask('application', 'echo')).toEqual({ ...reached, available: true, ports: 3, inviting: 1, sessions: 2 });
    expect(ask('application', 'other').available).toBe(false);
    expect(ask('activity')).toEqual({
      ...reached,
      ports: 3,
      underManager: 1,
      sessions: 2,
      sessionsWithInquirer: 1,
      exchangeRate: 0,
    });
    sender.issue('SEND', { userData: pattern(700) });
    hosts.sim.advance(1000);
    expect(inquirer.issue('INQUIRE', { kind: 'activity', destination: 'a' }).exchangeRate).toBe(700);
    hosts.reconfigure('c');
    expect(ask('host')).toEqual({ name: 'INQUIRE.confirm', outcome: 'normal', reachable: false });
  });

  test('RPC-NSM-10 the operator inspects and closes sessions, releases units, and reads the measurements', () => {
    const hosts = hostsWith();
    const { sender, receiver } = openSession(hosts);
    const operate = (name, given) => hosts.command('a/services', name, given);
    sender.issue('SEND', { userData: pattern(5) });
    expect(operate('units')).toEqual([{ unit: 0, application: 'USER', state: 'active', pending: null }]);
    expect(operate('sessions')).toMatchObject([{ unit: 0, partnerHost: 'b', partnerApplication: 'ECHO' }]);
    expect(operate('measurements')).toMatchObject({ sessionsOpened: 1, octetsSent: 5 });
    operate('close', { unit: 0 });
    expect([sender, receiver].map((unit) => unit.take('LUSTAT.indication').outcome)).toEqual([
      'notInSession',
      'notInSession',
    ]);
    operate('release', { unit: 0 });
    expect([sender.take('CLOSELU.indication'), sender.connection.ended]).toEqual([
      { name: 'CLOSELU.indication' },
      'closed',
    ]);
    expect(() => operate('release', { unit: 0 })).toThrow('No logical unit has that number');
    expect(() => operate('constructor')).toThrow('takes the commands');
  });

  test('RPC-NSM-10 the operator shuts a host down, starts it, and writes to another operator', () => {
    const hosts = hostsWith();
    const { sender, receiver } = openSession(hosts);
    hosts.command('a/services', 'shutdown');
    expect([sender, receiver].map((unit) => unit.take('LUSTAT.indication').outcome)).toEqual([
      'shutdown',
      'unreachable',
    ]);
    expect([sender.issue('BIND', ECHO).outcome, openLu(hosts, 'a', 'NEW').opened]).toEqual(['shutdown', 'shutdown']);
    hosts.command('a/services', 'start');
    expect(openSession(hosts).bound.outcome).toBe('normal');
    hosts.command('a/services', 'tell', { host: 'c', text: 'Caffè?' });
    expect(messages(hosts).at(-1).text.subarray(30)).toEqual(toEbcdic('Caffè?'));
    expect(hosts.command('c/services', 'messages')).toMatchObject([
      { host: 'a', application: 'OPERATOR', text: 'Caffè?' },
    ]);
  });
});
