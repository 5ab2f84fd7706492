import { bytes, seededRandom, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { apply, encodeMessage, Invalid, storeFor, write } from './index.ts';
import {
  by,
  lineOf,
  NEW_LINE,
  NEW_PAGE,
  open,
  openRaw,
  parametersOf,
  profile,
  style,
  text,
  to,
} from './testing/pair.ts';

const SCREEN = profile(4, 80, 24, 2);
const AREAS = { '60.4/NOTE': 'C4', '60.3/GO': 'yes', '60.4/GO': 'N2', '60.2/FREE': 'no', '71.1/TTY': 'off' };
const writing = (area, information) => ({ writes: [{ area, information: bytes(information) }] });
const hex = (characters) => toHex(Uint8Array.from(characters, (each) => each.charCodeAt(0)));

/** What a raw peer's elements leave on the first line, or the DNQ that they get. */
function outcomeOf(elements, values = {}, connect?) {
  const negotiation = connect ? undefined : toHex(encodeMessage({ name: 'PNQ', parameters: parametersOf(values) }));
  const { beta, send, messages } = openRaw(connect, negotiation);
  send(`42 ${hex(elements)}`);
  return messages()[0] ?? lineOf(beta.entity().store);
}

test('VT-15 all three session tokens move together, and a request with no effect sends nothing', () => {
  const { alpha, beta, issued } = open('a');
  const tokens = ['data', 'synchronize', 'terminate'];
  for (const [side, name] of [
    [alpha, 'REQUEST'],
    [beta, 'GIVE'],
    [beta, 'REQUEST'],
    [alpha, 'GIVE'],
  ])
    side.issue(`${name}-TOKENS.request`);
  expect(issued()).toMatchObject([
    { name: 'S-PLEASE.request', tokens },
    { name: 'S-TOKENS-GIVE.request', tokens },
  ]);
  beta.write(text('a'));
  expect([alpha.heard(), beta.heard()]).toEqual([
    ['REQUEST-TOKENS.indication', 'DATA.indication'],
    ['GIVE-TOKENS.indication'],
  ]);
});

test('VT-7 devices are negotiated with their realization, layout and areas', () => {
  const { beta } = open('c', SCREEN, {
    ...AREAS,
    '74.1/TTY': 'IRV/UC',
    '74.1.1/TTY': 'PICA',
    '75/TTY': ['', 'normal', 'high+underline'],
    '76/TTY': 'green',
    '78.1/TTY': 40,
    '79/TTY': ['signal:GO', 'status:NOTE'],
  });
  expect(beta.entity().store.settings.devices.get('TTY')).toEqual({
    initiallyOn: false,
    repertoires: ['IRV/UC'],
    fonts: ['PICA'],
    emphases: ['', 'normal', 'high+underline'],
    colours: ['green'],
    backgrounds: [],
    layout: [40, 24],
    attached: ['signal:GO', 'status:NOTE'],
  });
  expect(() => open('c', SCREEN, { '75/TTY': 'high+low' })).toThrow(/no value that is supported/);
  expect(() => open('c', SCREEN, { '79/TTY': 'signal:NONE' })).toThrow(/not defined/);
});

test('VT-8 a write to a trigger area sends NCQ and then the tokens', () => {
  const { alpha, beta, issued } = open('c', SCREEN, AREAS);
  alpha.issue('CSS.request', writing('GO', '01'));
  expect(issued()).toMatchObject([{ userData: bytes('43 3b 02 47 4f 3a 01 01') }, { name: 'S-TOKENS-GIVE.request' }]);
  expect(beta.heard()).toEqual(['CSS.indication', 'GIVE-TOKENS.indication']);
  expect(beta.entity().store.areas.get('GO')).toEqual(bytes('01'));
});

test('VT-8 a write keeps to its area, and a default area can be controlled', () => {
  const { alpha } = open('c', SCREEN, { ...AREAS, '71.2/TTY': 'yes' });
  const refusal = (name, ...written) => (alpha.issue(`${name}.request`, writing(...written)), alpha.refusals());
  expect(refusal('CSS', 'NOTE', '41 41 41 41 41')).toMatch(/up to 4 octets/);
  expect(refusal('CSS', 'NOTE', '1b')).toMatch(/of type C/);
  expect(refusal('CSS', 'NONE', '')).toMatch(/not defined/);
  expect(refusal('CSS', 'DISPLAY', '80')).toMatch(/is not subject/);
  expect(refusal('FREECSS', 'TTY', '80')).toMatch(/is subject/);
  expect(refusal('CSS', 'TTY', '80')).toBe('');
});

test.each([
  ['DELIVER', {}],
  ['GIVE-TOKENS', {}],
  ['RELEASE', {}],
  ['PERFORM-NEGOTIATION', {}],
  ['CHANGE-ENCLOSURE', { destination: 'null' }],
])('VT-20 data and control are withheld until %s, and keep their order', (name, parameters) => {
  const { alpha, beta } = open('d', SCREEN, AREAS);
  alpha.write(text('a'));
  alpha.issue('CSS.request', writing('NOTE', '41'));
  alpha.write(text('b'));
  expect(beta.heard()).toEqual([]);
  alpha.issue(`${name}.request`, parameters);
  expect(beta.heard()).toEqual(['DATA', 'CSS', 'DATA', name].map((each) => `${each}.indication`));
});

test('VT-20 a peer that never delivers is cut off at the limit', () => {
  const { send, messages } = openRaw('01 03 04 02 80 44 01');
  send(`42 ${hex(`a${'\x1b[1024b'.repeat(2100)}`)}`);
  expect(messages()).toEqual(['b0 04 42']);
});

test('a peer cannot keep the entity busy by erasing the same lines again and again', () => {
  const values = { '22.1': 'unbounded', '22.5': 'any' };
  expect(outcomeOf('a\r\n'.repeat(2000) + '\x1b[2J'.repeat(1100), values)).toBe('b0 04 42');
});

test('VT-21 free control needs no token, and passes what is withheld', () => {
  const { alpha, beta, issued } = open('c', SCREEN, AREAS);
  beta.issue('FREECSS.request', writing('TTY', 'c0'));
  expect(issued()).toEqual([{ name: 'S-TYPED-DATA.request', userData: bytes('44 3b 03 54 54 59 3a 01 c0') }]);
  alpha.write(text('a'));
  alpha.issue('FREECSS.request', writing('FREE', '41'));
  expect([alpha.heard(), beta.heard()]).toEqual([['FREECSS.indication'], ['FREECSS.indication']]);
});

test.each([
  ['RELEASE', {}],
  ['PERFORM-NEGOTIATION', {}],
  ['CHANGE-ENCLOSURE', { destination: 'negotiation' }],
  ['DELIVER', { acknowledge: true }],
])('VT-21 free control and a token request may cross %s, on the way or at the service', (name, parameters) => {
  const { alpha, beta, crossing } = open('d', SCREEN);
  const interrupt = () => (
    beta.issue('FREECSS.request', writing('DISPLAY', 'c0')),
    beta.issue('REQUEST-TOKENS.request')
  );
  crossing(() => (alpha.issue(`${name}.request`, parameters), interrupt()));
  interrupt();
  expect(alpha.heard()).toEqual(Array(2).fill(['FREECSS.indication', 'REQUEST-TOKENS.indication']).flat());
  expect([beta.heard(), beta.refusals()]).toEqual([[`${name}.indication`], '']);
});

test.each(['a', 'b'])(
  'VT-22 in subset %s, a delivery with acknowledgement holds back all but free control',
  (subset) => {
    const { alpha, beta, issued } = open(subset, SCREEN);
    alpha.issue('DELIVER.request');
    alpha.issue('DELIVER.request', { acknowledge: true });
    alpha.write(text('a'));
    expect(alpha.refusals()).toMatch(/TF03A/);
    alpha.issue('FREECSS.request', writing('DISPLAY', '90'));
    beta.issue('ACK-RECEIPT.request');
    alpha.write(text('b'));
    expect(issued()).toMatchObject([
      { name: 'S-SYNC.request', type: 'normal' },
      { name: 'S-SYNC.request', type: 'urgent' },
      { name: 'S-TYPED-DATA.request' },
      { name: 'S-SYNC.response', serialNumber: 1 },
      { userData: bytes('42 62') },
    ]);
    expect(alpha.heard()).toEqual(['ACK-RECEIPT.indication']);
  },
);

test('VT-26 updates go as the control functions of ECMA-48', () => {
  const { alpha, messages } = open('c', SCREEN);
  alpha.write(text('HI'), NEW_LINE);
  alpha.write(
    to(5, 3, 2),
    by(-1, 2, -1),
    to(7),
    style('emphasis', 'high'),
    style('colour', 'red'),
    { operation: 'erasePage', extent: 'whole' },
    NEW_PAGE,
  );
  const [first, second] = messages();
  expect(first).toBe('42 48 49 0d 0a');
  const expected = 'B^3;5f^2 P^1j^2e^1 R^7`^0;1m^0;1;31m^2J\r\f'.replaceAll('^', '\x1b[');
  expect(second.replaceAll(' ', '')).toBe(hex(expected));
});

test.each([
  ['ab\x00c\bX', 'abX'],
  ['abc\rX', 'Xbc'],
  ['a\x1b[3b', 'aaaa'],
  ['\x1b[;3fa\x1b[ab\x1b[2j\x1b[2X', '..a'],
  ['\x1b[1;32ma\x1b[mb\x1b[39m', 'ab'],
])('VT-26 %j is allowed', (elements, line) => expect(outcomeOf(elements)).toBe(line));

test.each([
  ...[
    '\n',
    '\f',
    '\x7f',
    '\t',
    '\x07',
    '\x0e',
    '\x9b2J',
    '\xe9',
    '\x1bc',
    '\x1b]0;title\x07',
    '\x1bP$q',
    '\x1b[A',
    '\x1b[6n',
  ],
  ...[
    '\x1b[?1049h',
    '\x1b[3J',
    '\x1b[4m',
    '\x1b[38;5;1m',
    '\x1b[41m',
    '\x1b[81`',
    '\x1b[b',
    '\b',
    '\x1b[',
    '\x1b(K',
    '\x1b[1;1;1f',
  ],
])('VT-26 %j ends the connection', (elements) => expect(outcomeOf(elements)).toBe('b0 03 42'));

test.each(['a\r', 'a\b', '\x1b[K', '\x1b[5`', '\x1b[2e', '\r\f', '\x1b[1m'])(
  'VT-26 profile P1 forbids %j',
  (elements) => expect(outcomeOf(elements, {}, '01 03 07 02 80 80 01 01 00 50')).toBe('b0 03 42'),
);

const sets = (...names) => ({ '13.2.1': names.length, '13.2.1.1': names });
const EIGHT_BITS = { '13.1': 'embedded-8', '13.2': 'ISO-8' };

test.each([
  [sets('IRV', 'GERMAN'), 'aä[', '61 0e 7b 0f 5b'],
  [{ ...EIGHT_BITS, ...sets('IRV', 'GERMAN') }, 'aä', '61 fb'],
  [sets('IRV', 'SUPPLEMENTARY'), 'é£´', '1b 4e 42 65 1b 4e 23 1b 4e 42 20'],
  [{ ...EIGHT_BITS, ...sets('IRV', 'UK', 'GERMAN', 'KATAKANA') }, '£ßｱ', 'a3 8e 7e 8f 31'],
  [{ '13.2.1': 5 }, 'ｱ‾', '1b 29 49 0e 31 1b 29 41 7e'],
])('VT-27 with %j, %s is %s', (values, characters, octets) => {
  const { alpha, beta, messages } = open('c', SCREEN, values);
  alpha.write(text(characters));
  expect([messages(), lineOf(beta.entity().store)]).toEqual([[`42 ${octets}`], characters]);
});

test('VT-27 locking shifts are taken as far as the number of sets allows', () => {
  const four = sets('IRV', 'UK', 'GERMAN', 'KATAKANA');
  expect(outcomeOf('\x1bn{\x1bo1\x0f{', four)).toBe('äｱ{');
  expect(outcomeOf('\x1b}\xfb\x1b|\xb1\x1b~\xa3\x9b`', { ...EIGHT_BITS, ...four })).toBe('äｱ£');
  expect(outcomeOf('\x1bo', sets('IRV', 'UK', 'GERMAN'))).toBe('b0 03 42');
  expect(outcomeOf('\x0e', { ...EIGHT_BITS, ...sets('IRV', 'UK') })).toBe('b0 03 42');
  expect(outcomeOf('\x1bNB', sets('IRV', 'SUPPLEMENTARY'))).toBe('b0 03 42');
  const { alpha } = open('c', SCREEN);
  for (const characters of ['é', '\x1b[2J'])
    expect((alpha.write(text(characters)), alpha.refusals())).toMatch(/not in the agreed/);
});

test('VT-28 long data is split between elements, never inside one', () => {
  const { alpha, beta, issued } = open('c', SCREEN, sets('IRV', 'SUPPLEMENTARY'), { maxDataSize: 32 });
  for (let length = 20; length < 34; length++)
    alpha.write(text('x'.repeat(length)), to(40), text('é'.repeat(length)), NEW_LINE);
  const sizes = issued().map(({ userData }) => userData.length);
  expect(Math.max(...sizes)).toBe(32);
  expect(beta.entity().store).toEqual(alpha.entity().store);
});

test.each([
  [profile(1, 12), undefined],
  [profile(2, 12, 4, 1), { '21.3': 3 }],
  [profile(3, 12, 4, 0), { '13.2.1': 5 }],
  [profile(4, 6, 4, 3), { ...EIGHT_BITS, '13.2.1': 4, '31.4': 8, '31.1.1.1/1': 3 }],
  [profile(4, 6, 4, 3), { '21.5': 2, '22.5': 1, '23.1': 'unbounded', '23.5': 1, '21.4': 'higher' }],
])('after seeded random operations on %j and %j, all the character stores are equal', (chosen, values) => {
  let written = 0;
  for (let seed = 1; seed <= Number(process.env.SEPTET_SEEDS ?? 4); seed++) {
    const random = seededRandom(seed);
    const pick = (...options) => options[Math.floor(random() * options.length)];
    const near = (from) => () => pick(undefined, from, from + 1, from + 2, from + 3);
    const three = (value) => [value(), value(), pick(undefined, value())];
    const attribute = () =>
      pick(['emphasis', 'high'], ['emphasis', undefined], ['colour', 'red'], ['background', 'blue'], ['font', '3']);
    const makers = [
      ...Array(4).fill(() => text(pick('a', 'hello', ' ', 'é£', 'ßｱ', 'xyz'))),
      () => pick(NEW_LINE, NEW_LINE, NEW_PAGE, { operation: 'home' }),
      () => to(...three(near(1))),
      () => by(...three(near(-1))),
      () =>
        style(...attribute(), { extent: pick('modal', 'modal', 'whole', 'range', 'location'), count: 3, x: near(1)() }),
      () => ({
        operation: `erase${pick('Characters', 'Line', 'Line', 'Page', 'Book')}`,
        extent: pick('begin', 'end', 'whole'),
        keepAttributes: random() < 0.3,
      }),
    ];
    const { alpha, beta, sim, environment } = open('c', chosen, values, {
      seed,
      latency: 3,
      handOffEvery: 25,
      maxDataSize: 32,
    });
    let [writer, reader] = [alpha, beta].map((side) => ({ side, store: storeFor(environment) }));
    for (let turn = 0; turn < 15; turn++) {
      for (let step = 0; step < 10; step++) {
        const update = pick(...makers)();
        writer.side.write(update);
        try {
          write(writer.store, update);
          written++;
        } catch (error) {
          expect(error).toBeInstanceOf(Invalid);
        }
      }
      writer.side.issue('GIVE-TOKENS.request');
      sim.advance(1000);
      for (const { updates = [] } of reader.side.take()) for (const update of updates) apply(reader.store, update);
      for (const store of [reader.store, alpha.entity().store, beta.entity().store])
        expect(store).toEqual(writer.store);
      [writer, reader] = [reader, writer];
    }
  }
  expect(written).toBeGreaterThan(40);
});
