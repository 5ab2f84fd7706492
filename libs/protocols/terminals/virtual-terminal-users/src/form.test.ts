import { seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { lineOf, parametersOf, primitive, profile, style, text, to } from '../../virtual-terminal/src/testing/pair.ts';
import { desk } from './testing/desk.ts';

test('a user negotiates the size of the screen, fills in the form and releases', async () => {
  const { type, screen, seen, entities } = desk({ columns: 100, rows: 30 });
  type('Adx\x7fa\tRome\r\r');
  expect(await screen()).toMatch(
    /SEAT RESERVATION +100 x 30\n\n Passenger +Ada_+\n\n Destination +Rome_+\n[^]*Seats is needed/,
  );
  type('x2\r');
  expect(await screen()).toMatch(/Passenger +_{24}\n[^]*Booking 1: 2 to Rome for Ada\./);
  expect(seen.output).toContain('\x07');
  type('\x04');
  expect([seen.outcome, entities(), await screen()]).toEqual([{ failed: false, message: 'Released.' }, [], '']);
});

test('the echo of a key is one character, and not its whole field', async () => {
  const { type, connection, screen } = desk();
  type('Ad');
  const written = [];
  const { onPrimitive } = connection;
  connection.onPrimitive = (primitive) => {
    written.push(...(primitive.updates ?? []).flatMap(({ text }) => text ?? []));
    onPrimitive(primitive);
  };
  for (const key of 'x\x7fa') type(key);
  expect(written).toEqual(['x', '_', 'a']);
  expect(await screen()).toMatch(/Passenger +Ada_{21}\n/);
});

test('an interrupt clears the form, and a release is refused once while there is something to lose', async () => {
  const { type, settle, screen, seen } = desk();
  settle();
  type('Ada\x03');
  expect(await screen()).toMatch(/Passenger +_{24}\n[^]*Interrupted/);
  type('Bob\x04');
  expect(await screen()).toMatch(/Bob[^]*Release refused: not yet booked/);
  type('\x04');
  expect(seen.outcome.message).toBe('Released.');
});

test('a new window size is negotiated, unless the form would not fit', async () => {
  const { type, resize, screen, terminal } = desk();
  type('Ada');
  resize({ columns: 60, rows: 20 });
  expect(await screen()).toMatch(/60 x 20[^]*Ada/);
  resize({ columns: 30, rows: 5 });
  expect(terminal.store.settings.dimensions[0].bound).toBe(60);
  resize({ columns: 5000, rows: 5000 });
  expect(terminal.store.settings.dimensions.map(({ bound }) => bound)).toEqual([1024, 1024, 1]);
});

test('a screen that is too small is told what the form needs', () => {
  const { settle, seen } = desk({ columns: 30 });
  settle();
  expect(seen.outcome).toEqual({
    failed: true,
    message: 'beta released the connection: it needs a screen of 40 x 12.',
  });
});

test('whatever is typed and whenever, the terminal and both entities keep equal stores', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(random() * limit);
    const { sim, terminal, settle, entities, connection, seen } = desk({ seed, handOffEvery: 20 });
    settle();
    for (let step = 0; step < 80; step++) {
      if (below(8) === 0) terminal.resize({ columns: 30 + below(60), rows: 10 + below(20) });
      else terminal.type(['ab', '1', '\t', '\r', '\x7f', '\x1b[A', '\x03', 'é'][below(8)]);
      sim.advance(below(12));
    }
    settle();
    expect([seen.outcome, connection.rejections]).toEqual([undefined, []]);
    expect(entities().map(({ store }) => store.book)).toEqual([terminal.store.book, terminal.store.book]);
  }
});

/** A host that agrees on P4 with these values, and is then driven by hand. */
function scripted(values = {}) {
  let link;
  const seat = desk({ host: (connection) => (link = connection) });
  const issue = (name, parameters?) => (link.send(primitive(name, parameters)), seat.settle());
  seat.settle();
  issue('CONNECT.response');
  issue('PERFORM-NEGOTIATION.request', {
    definition: { subsets: [], profile: profile(4, 20, 5, 1) },
    parameters: parametersOf(values),
  });
  const show = (...updates) => (issue('DATA.request', { updates }), issue('DELIVER.request', { acknowledge: true }));
  return { ...seat, issue, show };
}

test('VT-7 the display realizes emphases, colours and the repertoire as agreed, and shows nothing while off', () => {
  const realization = {
    '74.1/DISPLAY': 'IRV/UC',
    '75/DISPLAY': ['', '', 'underline+negative'],
    '76/DISPLAY': ['', 'blue'],
  };
  const { issue, show, seen } = scripted({ ...realization, '71.1/DISPLAY': 'off' });
  show(style('emphasis', 'high'), style('colour', 'red'), text('hi'), style('emphasis', 'invisible'), text('secret'));
  expect(seen.output).not.toContain('HI');
  issue('FREECSS.request', { writes: [{ area: 'DISPLAY', information: Uint8Array.of(0x80) }] });
  expect(seen.output).toContain('\x1b[0;4;7;34mHI');
  expect(seen.output).not.toMatch(/secret/i);
});

test('of a line that does not fit the page, the start is written and the bell rings', () => {
  const { issue, show, type, seen, terminal, entities } = scripted();
  show(to(19, 5));
  type('abc\r');
  issue('GIVE-TOKENS.request');
  expect([lineOf(terminal.store, 5).slice(-3), seen.output.includes('\x07'), seen.outcome]).toEqual([
    '.ab',
    true,
    undefined,
  ]);
  expect(entities()[1].store.book).toEqual(terminal.store.book);
});

test("a peer's remark cannot drive the real terminal", () => {
  const { issue, seen } = scripted();
  issue('RELEASE.request', { transparentData: Buffer.from('\x1b]0;x\x07\x9b2J', 'latin1') });
  expect(seen.outcome.message).toBe('beta released the connection: \\x1b]0;x\\x07\\x9b2J.');
  expect(seen.output.endsWith('\x1b[?1049l')).toBe(true);
});
