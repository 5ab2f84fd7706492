import { bytes, dissect, OctetReader, toHex } from '@septet/core';
import { connectRequest } from '@septet/graphics/codecs/display';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { characters, encodeMessage, messagesOf, readMessage, tabletLayer, velocities } from './index.ts';

const stroke = (points, options) => ({
  points: points.map(([x, y]) => ({ x: x / 1024, y: y / 1024 })),
  format: 'asynchronous',
  period: 0,
  smooth: false,
  window: 0,
  counts: false,
  ...options,
});
const sent = (...parameters) => messagesOf(stroke(...parameters)).map((message) => toHex(encodeMessage(message)));
const hex = (text) => toHex(bytes(text));
const read = (text) => readMessage(new OctetReader(bytes(text)));
const onTablet = ({ points }) => points.map(({ x, y }) => [x / 32 + 512, y / 32 + 512]);

const THREE = [
  [512, 512],
  [515, 510],
  [515, 511],
];
const SIX = [
  [10, 10],
  [11, 11],
  [12, 12],
  [13, 10],
  [14, 11],
  [13, 7],
];
const PREPROCESSED = '54 03 0b 20 32 03 0003 c140 c140 c140 c0e0 c1a0 c140 03 00 02 00 83 01';

test('TAB-1 the tablet resolves 1 in 1024, and one stroke is one message', () => {
  expect(
    messagesOf(
      stroke([
        [0.4, 1022.6],
        [-9, 2000],
        [1.6, 1000],
      ]),
    ).map(onTablet),
  ).toEqual([
    [
      [0, 1023],
      [0, 1023],
      [2, 1000],
    ],
  ]);
});

test('TAB-2 points after the first are scaled increments; a longer jump takes several, and a bad message is refused', () => {
  expect(read('54 01 00 05 0002 0010 0020 83 80').points).toEqual([
    { x: 16, y: 32 },
    { x: 1, y: 32 },
  ]);
  expect(
    sent([
      [0, 0],
      [127, 0],
      [255, 0],
    ]),
  ).toEqual([hex('54 01 00 20 0004 c000 c000 7f 00 40 00 40 00')]);
  for (const bad of ['54 04 0000 0000', '54 01 00 20 0000 0000 0000', '54 01 00 00 0001 0000 0000'])
    expect(() => read(bad)).toThrow();
});

test('a stroke of any speed stays one line, also where it needs several messages', () => {
  const zigzag = Array.from({ length: 9001 }, (_, index) => (index % 2 ? [1023, 700] : [0, 0]));
  const parts = messagesOf(stroke(zigzag)).map((message) =>
    onTablet(readMessage(new OctetReader(encodeMessage(message)))),
  );
  expect(parts.map(({ length }) => length)).toEqual([65_535, 9 * 9000 + 2 - 65_535]);
  expect(parts[1][0]).toEqual(parts[0].at(-1));
  expect([...parts[0], ...parts[1].slice(1)].filter((_, index) => index % 9 === 0)).toEqual(zigzag);
});

test('TAB-3 a single shot is six octets', () => {
  expect([sent([[0, 1023]], { format: 'singleShot' }), onTablet(read('54 00 c000 3fe0'))]).toEqual([
    [hex('54 00 c000 3fe0')],
    [[0, 1023]],
  ]);
});

test('TAB-4 raw asynchronous input has no sampling rate, and stands in where the rate is too slow to say', () => {
  expect([...sent(THREE), ...sent(THREE, { format: 'synchronous', period: 26 })]).toEqual(
    Array(2).fill(hex('54 01 00 20 0003 0000 0000 03 82 00 01')),
  );
});

test('TAB-5 raw synchronous input gives its period in 100 µs, and increments as sign and magnitude', () => {
  const octets = '54 02 01 20 32 0003 0000 0000 03 82 00 01';
  expect([sent(THREE, { format: 'synchronous', period: 5 }), onTablet(read(octets))]).toEqual([[hex(octets)], THREE]);
});

test('TAB-6 smoothing is the mean of the last eight points, and comes before filtering', () => {
  const step = [[0, 0], ...Array(9).fill([80, 0])];
  const smoothed = (window) =>
    onTablet(messagesOf(stroke(step, { format: 'preprocessed', smooth: true, window }))[0]).map(([x]) => x);
  expect([smoothed(0), smoothed(20)]).toEqual([
    [0, 40, 53, 60, 64, 67, 69, 70, 80, 80],
    [0, 40, 60, 80],
  ]);
});

test('TAB-7 the window is around the last point kept, and its boundary is accepted', () => {
  const kept = (window) => onTablet(messagesOf(stroke(SIX, { format: 'preprocessed', window }))[0]);
  expect([kept(3), kept(0)]).toEqual([[SIX[0], SIX[3], SIX[5]], SIX]);
});

test('TAB-8 the counts of rejected points give velocities', () => {
  expect(read(PREPROCESSED).points.map(({ rejected }) => rejected)).toEqual([undefined, 2, 1]);
  expect(velocities(read(PREPROCESSED))).toEqual([200, 300]);
});

test('TAB-9 preprocessed input has its bounding box, with counts or without', () => {
  const options = { format: 'preprocessed', period: 5, window: 3 };
  expect([...sent(SIX, { ...options, counts: true }), ...sent(SIX, options)]).toEqual(
    [PREPROCESSED, '54 03 09 20 32 03 0003 c140 c140 c140 c0e0 c1a0 c140 03 00 00 83'].map(hex),
  );
});

test('TAB-10 the flags say what was done', () => {
  const flagsOf = (options) => messagesOf(stroke(SIX, { format: 'preprocessed', ...options }))[0].flags;
  expect([{}, { period: 5 }, { counts: true }, { smooth: true }, { window: 1 }].map(flagsOf)).toEqual([0, 1, 2, 4, 8]);
});

test('TAB-11 characters are generated on a 5 by 7 grid from their base line, in any size and shape', () => {
  expect(characters('L', { x: 100, y: 0 }, { x: 1, y: 2 }).map(({ x, y }) => [x, y])).toEqual([
    [100, 384],
    [100, 0],
    [228, 0],
  ]);
  expect(characters('π', { x: 0, y: 0 }, { x: 1, y: 1 })).not.toEqual(
    characters('\u4e00', { x: 0, y: 0 }, { x: 1, y: 1 }),
  );
});

function openTablet() {
  const sim = new Simulator({ handOffEvery: 1 });
  sim.mirror(transportService, 'a/transport', 'b/transport');
  for (const host of ['a', 'b'])
    sim.add(`${host}/tablet`, tabletLayer, { config: tabletLayer.options.parse({}), over: `${host}/transport` });
  const transport = sim.user('a/transport');
  transport.onConnection = (display) => sim.after(0, () => display.send({ name: 'T-CONNECT.response' }));
  const echoed = () =>
    transport.accepted[0].received
      .filter(({ name }) => name === 'T-DATA.indication')
      .map(({ userData }) => toHex(userData));
  return { sim, transport, echoed };
}

test("the host echoes each stroke as RFC 292, over the picture on the display of the tablet's host", () => {
  const { sim, transport, echoed } = openTablet();
  const pen = sim.user('a/tablet').connect({ name: 'TABLET-CONNECT.request', host: 'b' });
  pen.send({ name: 'STROKE.request', ...stroke(THREE) });
  pen.close();
  expect(echoed()).toEqual(['02 0000 0000 04 0060 ffc0 04 0060 ffe0', '0a'].map(hex));
  expect(new TextDecoder().decode(transport.accepted[0].received[0].callingTsap)).toBe('overlay');
});

test.each([0x54, 0x02, 0x99])(
  'with the operation code %i, neither a stroke nor its echo is traced as malformed',
  (opcode) => {
    const dissector = tabletLayer.dissectorFor?.({ opcode }) ?? tabletLayer.dissector;
    const pdus = [
      encodeMessage(messagesOf(stroke(THREE))[0], opcode),
      bytes('02 c000 0000 04 0060 ffc0'),
      bytes('0a'),
      bytes('ff 00'),
    ];
    expect(pdus.map((pdu) => dissect(dissector, pdu).summary)).toEqual([
      'asynchronous, 3 points',
      'moveAbsolute, drawAbsolute',
      'endPicture',
      'malformed',
    ]);
  },
);

test('the host takes a stroke however it is cut, and disconnects at bad input', () => {
  const { transport, echoed } = openTablet();
  const raw = transport.connect(connectRequest('b', 'tablet'));
  for (const octet of bytes('54 00 0001 0002 ff ff'))
    raw.send({ name: 'T-DATA.request', userData: Uint8Array.of(octet) });
  expect(echoed()).toEqual(['0600010002', '0a']);
  expect(new TextDecoder().decode(raw.received.at(-1).userData)).toBe('That is not tablet input.');
});
