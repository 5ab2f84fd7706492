import { bytes, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { createHosts } from '../../ncp/src/testing/hosts.ts';
import { createPrinter, print } from './devices/printer.ts';
import { olsLayer, olsUserLayer } from './layer.ts';
import { keysFor, LOG_OFF, loginKeys } from './wire/keys.ts';
import { classOf, decodeRecords, pointsOf } from './wire/record.ts';

const U = 0x1000;
const printed = (records, printer = createPrinter()) => records.flatMap((record) => print(printer, record));

function network(options = {}, simulation = {}) {
  const hosts = createHosts(['ucla', 'ucsb'], simulation);
  const { sim, connect } = hosts;
  const config = olsLayer.configure(olsLayer.options.parse(options), { all: [] });
  const server = sim.add('ucsb/ols', olsLayer, { config, over: 'ucsb/ncp' });
  sim.add('ucla/ols-user', olsUserLayer, { config: { server: 'ucsb' }, over: 'ucla/ncp' });
  const call = (socket = U) => {
    const initial = connect('ucla', socket, 'ucsb', 0x101);
    sim.advance(100);
    return initial;
  };
  function open(suppression = 0) {
    const connection = sim.user('ucla/ols-user').connect({ name: 'OLS-CONNECT.request', host: '', suppression });
    sim.advance(2000);
    const [answer] = connection.take();
    const press = (keys) => {
      connection.send({ name: 'OLS-KEYS.request', keys: Uint8Array.from(keys) });
      sim.advance(1000);
      return connection.take();
    };
    return { connection, answer, press, type: (text) => press(keysFor(text)) };
  }
  const loggedIn = (suppression) => {
    const user = open(suppression);
    user.press(loginKeys('ucla'));
    return user;
  };
  const operate = (name) => (sim.advance(1000), server.command({ name }));
  return { ...hosts, call, open, loggedIn, operate };
}

test('OLS-1 a user logs in at socket 101 with user 196, ID 57372 and a site name', () => {
  const { type } = network().open();
  expect(printed(type('{SYST}{UP}196\n57372\nRAND\n'))).toEqual([
    'USER NUMBER=196',
    'ID NUMBER=',
    'USER NAME=RAND',
    'READY. TYPE A FUNCTION OF X, SUCH AS SIN(X).',
  ]);
  for (const wrong of ['197\n57372\nSRI', '196\n57373\nSRI', '196\n57372\nMARS'])
    expect(printed(type(`{SYST}{UP}${wrong}\n`)).at(-1)).toMatch(/REFUSED/);
});

test('OLS-2 each connection starts with a zero byte, and message boundaries mean nothing', () => {
  const { call, connect } = network();
  call();
  expect(call().read()[0]).toBe(0);
  const [input, output] = [connect('ucla', U + 1, 'ucsb', 0x200), connect('ucla', U, 'ucsb', 0x201)];
  for (const octet of [0x49, 0x00, ...loginKeys('sri'), ...keysFor('6*7\n')]) input.write([octet]);
  const stream = output.read();
  expect(stream.subarray(0, 7)).toEqual(bytes('00 01 00 18 00 59 BC'));
  expect(printed(decodeRecords(EMPTY, stream.subarray(1)).records).at(-1)).toBe('42');
});

test('OLS-3 the Logger rejects the first call and loads the Interface, which leaves when it is idle', () => {
  const { call, sim, operate } = network();
  expect(call().names()).toEqual(['NCP-CLOSE.indication']);
  expect(call().names()[0]).toBe('NCP-CONNECT.confirm');
  sim.advance(30_000);
  expect(operate('status').resident).toBe(false);
  expect(call().names()).toEqual(['NCP-CLOSE.indication']);
  expect(operate('status').resident).toBe(true);
  sim.advance(30_000);
  expect(operate('status').resident).toBe(false);
});

test('OLS-3 the user side calls twice, and no more', () => {
  const { open, operate, tsdus } = network();
  operate('stop');
  expect(open().answer.explanation).toMatch(/rejected two calls/);
  expect(tsdus.filter(({ octets }) => octets[0] === 1)).toHaveLength(2);
  operate('start');
  expect(open().answer.name).toBe('OLS-CONNECT.confirm');
});

test('OLS-4 the Interface hands each caller a socket from its pool, and requests two connections', () => {
  const { call, listen } = network({ users: 2 });
  call();
  expect(call().received).toMatchObject([{}, { data: bytes('00 00 00 02 00') }, { name: 'NCP-CLOSE.indication' }]);
  expect([U + 1, U].map((socket) => listen('ucla', socket).received[0].foreignSocket)).toEqual([0x200, 0x201]);
  expect(call(0x2000).read()).toEqual(bytes('00 00 00 02 02'));
  expect(call(0x3000).names()).toEqual(['NCP-CLOSE.indication']);
});

test('OLS-5 sockets are freed when the user closes, and connections closed when the system terminates', () => {
  const { open, operate, sim, nodes } = network();
  const [first, second] = [open(), open()];
  first.connection.send({ name: 'OLS-CLOSE.request' });
  expect(operate('status').users).toMatchObject([{ socket: 0x202 }]);
  open();
  expect(operate('status').users).toMatchObject([{ socket: 0x202 }, { socket: 0x200 }]);
  operate('stop');
  sim.settle();
  expect(second.connection.received).toMatchObject([{ name: 'OLS-CLOSE.indication', orderly: false }]);
  expect(nodes.ucla.resources.channels).toBe(0);
});

test('OLS-6 invalid keys reach the On-Line System, which discards them', () => {
  const { press } = network().loggedIn();
  expect(printed(press([0xf1, 0x00, 0xff, 0x4e, 0x01, 0xf3, 0x59, 0xf2, 0x49]))).toEqual(['1+2', '3']);
});

test('OLS-7 a user logs in and off at will, and one who does not log off leaves the login behind', () => {
  const { open, loggedIn } = network();
  const first = loggedIn();
  expect(printed(first.type('{SYST}{DOWN}1\n'))).toEqual(['LOGGED OFF', '? PRESS SYST UP TO LOG IN.']);
  first.press(loginKeys('mit'));
  first.connection.close();
  expect(printed(open().type('2+2\n'))).toEqual(['2+2', '4']);
});

test('OLS-7 SYST DOWN takes effect even if the close overtakes it', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const { open, loggedIn, sim } = network({}, { seed, latency: 20 });
    const { connection } = loggedIn();
    connection.send({ name: 'OLS-KEYS.request', keys: Uint8Array.from(LOG_OFF) });
    connection.close();
    sim.advance(1000);
    expect(printed(open().type('1\n'))).toEqual(['? PRESS SYST UP TO LOG IN.']);
  }
});

test.each([
  [0x00, [1, 2, 3]],
  [0x60, [1]],
  [0xa0, [2]],
  [0xc0, [3]],
  [0xe0, []],
])('OLS-8 the second byte %i leaves the classes %j', (suppression, classes) => {
  const records = network().loggedIn(suppression).type('sin(x)\n');
  expect([...new Set(records.map(classOf))].sort()).toEqual(classes);
});

test('OLS-12 a typed function comes back as one vector, in the mode that was chosen', () => {
  const { type } = network().loggedIn();
  const records = type('range 0,pi\nsin(x)\n');
  expect(printed(records).slice(-4)).toEqual(['Y=SIN(X)', 'X 0 TO 3.142', 'Y 0 TO 1', ' INTEGRAL 2']);
  const points = pointsOf(records.at(-1));
  expect(points).toHaveLength(201);
  points.forEach(([, y], at) => expect(Math.abs(y - 100 - 2760 * Math.sin((at * Math.PI) / 200))).toBeLessThan(1));
  expect(['dot', 'mark', 'mark *'].map((mode) => type(`${mode}\n`).at(-1))).toMatchObject([
    { outputClass: 0x42 },
    { outputClass: 0x82, classDependent: 0x78 },
    { outputClass: 0x82, classDependent: 0x5c },
  ]);
  expect(printed(type('sin(z)\n')).at(-1)).toBe('? Z IS NOT KNOWN.');
});

test('OLS-10 the system lists a function in list mode, and echoes the TYPE level', () => {
  const { type } = network().loggedIn();
  type('x*2 -1/x+1\n');
  expect(printed(type('{LIST}'))).toEqual(['→X⊙2␣⊖1⊘X⊕1↵∶']);
  expect(type('{TYPE}α{UP}{RS}').flatMap(({ data }) => [...data])).toEqual([0x81, 0x06, 0x13]);
});

test('a user who does not read holds the system back, and loses nothing', () => {
  const { loggedIn, sim, tsdus } = network({}, { window: 1000, handOffEvery: 50 });
  const { connection, type } = loggedIn();
  connection.hold(true);
  const early = type('x\n'.repeat(200));
  expect(tsdus.reduce((sum, { octets }) => sum + octets.length, 0)).toBeLessThan(150_000);
  connection.send({ name: 'OLS-FINISH.request' });
  connection.hold(false);
  sim.advance(1000);
  expect(connection.received.at(-1)).toMatchObject({ orderly: true });
  expect([...early, ...connection.received].filter(({ outputClass }) => outputClass === 3)).toHaveLength(200);
});
