import { decodeBytes } from '@septet/arpanet/codecs/sockets';
import { expect, test } from 'vitest';
import { createSites } from './testing/sites.ts';
import { ascii, asciz, MINUS_ONE, sixbit, xwd } from './wire/words.ts';

const U = 1000;
const [USINF, SSTAT, LINK, BREAK] = ['USINF', 'SSTAT', 'LINK', 'BREAK'].flatMap(ascii);

/** A user process at the TIP, written against the RFC alone. */
function contact(options) {
  const sites = createSites({ bbn: options });
  const initial = sites.connect('tip', U, 'bbn', 245, 32);
  const ending = initial.received.at(-1);
  const [x, transaction] = decodeBytes(initial.read(), 32);
  const [commands, replies] = [
    sites.connect('tip', U + 3, 'bbn', x, 36),
    sites.connect('tip', U + 2, 'bbn', x + 1, 36),
  ];
  const read = () => decodeBytes(replies.read(), 36);
  const ask = (...words) => (words.forEach((word) => commands.write([word])), read());
  const openText = (n) => [sites.connect('tip', U, 'bbn', n + 1), sites.connect('tip', U + 1, 'bbn', n)];
  return { ...sites, x, transaction, ending, commands, replies, read, ask, openText };
}

test('IEC-1 socket 245 gives a socket and a transaction number, and closes', () => {
  const { x, transaction, ending, connect } = contact();
  expect([x % 2, transaction, ending.name]).toEqual([0, 1, 'NCP-CLOSE.indication']);
  expect(decodeBytes(connect('tip', 2000, 'bbn', 0o365, 32).read(), 32)).toEqual([x + 2, 2]);
});

test('IEC-2 the working connections join U+3 to X and X+1 to U+2, with 36-bit bytes', () => {
  const { commands, replies, ask } = contact();
  expect([commands.names(), replies.names()]).toEqual([['NCP-CONNECT.confirm'], ['NCP-CONNECT.confirm']]);
  expect(ask(SSTAT)).toEqual([MINUS_ONE, MINUS_ONE]);
  expect(ask(...ascii('WHAT'))).toEqual([0]);
});

test('IEC-4 USINF lists attached and detached jobs, and refuses an unknown user', () => {
  const { ask, login } = contact();
  const [first] = [login('bbn', 'thomas'), login('bbn', 'thomas')];
  first.type('R = 5');
  expect(first.type('@detach')).toEqual(['Job 1 is detached.']);
  expect(ask(USINF, ...asciz('THOMAS'))).toEqual([MINUS_ONE, xwd(1, 0o777777), xwd(2, 0o102), MINUS_ONE]);
  expect(ask(USINF, ...asciz('BRESSLER'))).toEqual([MINUS_ONE, MINUS_ONE]);
  expect(ask(USINF, ...asciz('GUEST'))).toEqual([xwd(0, 1)]);
  expect(login('bbn', 'thomas').type('r')).toEqual(['5']);
});

test('IEC-5 SSTAT lists those who are logged in at that moment, or refuses', () => {
  const { ask, login } = contact();
  const thomas = login('bbn', 'thomas');
  expect(ask(SSTAT)).toEqual([MINUS_ONE, xwd(1, 0o101), sixbit('CALC', 0o40), ...asciz('THOMAS'), MINUS_ONE]);
  thomas.connection.close();
  expect(ask(SSTAT)).toEqual([MINUS_ONE, MINUS_ONE]);
  expect(contact({ status: false }).ask(SSTAT)).toEqual([0]);
});

test('IEC-6 LINK is answered twice, and text crosses two 8-bit connections', () => {
  const { ask, read, login, openText } = contact();
  const thomas = login('bbn', 'thomas');
  const [n, ...more] = ask(LINK, 0o101);
  expect(more).toEqual([]);
  const [from, to] = openText(n);
  expect(read()).toEqual([MINUS_ONE]);
  for (const octet of Buffer.from('h\x1b[2Jé\x9b\r\n')) to.write([octet]);
  expect(thomas.read()).toEqual([expect.stringMatching(/^Link with a user at tip on port C1/), '[C1] h\\x1b[2Jé\\x9b']);
  to.write(Buffer.from('@LOGOUT\r\n'));
  expect(thomas.read()).toEqual(['[C1] @LOGOUT']);
  thomas.type('yes');
  expect(Buffer.from(from.read()).toString()).toBe('yes\r\n');
  expect(ask(LINK, 0o101)).toEqual([0]);
});

test('IEC-6 LINK fails at once without a terminal, and in its second reply without connections', () => {
  const { ask, read, login, sim } = contact({ timeout: 5000 });
  expect(ask(LINK, 0o101)).toEqual([0]);
  const thomas = login('bbn', 'thomas');
  expect(ask(LINK, 0o101, BREAK)).toHaveLength(1);
  sim.advance(5000);
  expect(read()).toEqual([0, xwd(0, 2)]);
  expect(thomas.read()).toEqual([]);
  const closed = contact({ links: false });
  closed.login('bbn', 'thomas');
  expect(closed.ask(LINK, 0o101)).toEqual([0]);
});

test('IEC-7 BREAK closes the text connections, and is refused without a link', () => {
  const { ask, login, openText } = contact();
  login('bbn', 'thomas');
  const text = openText(ask(LINK, 0o101)[0]);
  expect(ask(BREAK)).toEqual([MINUS_ONE, MINUS_ONE]);
  expect(text.map(({ ended }) => ended)).toEqual(['closed', 'closed']);
  expect(ask(BREAK)).toEqual([xwd(0, 2)]);
});

test.each([
  ['a zero word', (commands) => commands.write([0])],
  ['a close', (commands) => commands.hangUp()],
  ['an endless name', (commands) => commands.write([USINF, ...ascii('A'.repeat(40))])],
])('IEC-8 the server breaks all connections after %s', (_how, terminate) => {
  const { ask, login, openText, commands, replies } = contact();
  const thomas = login('bbn', 'thomas');
  const text = openText(ask(LINK, 0o101)[0]);
  terminate(commands);
  expect([replies, ...text].map(({ ended }) => ended)).toEqual(['closed', 'closed', 'closed']);
  expect(thomas.read().at(-1)).toMatch(/is broken/);
});
