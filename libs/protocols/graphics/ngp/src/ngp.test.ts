import { bytes, dissect, OctetReader, toHex } from '@septet/core';
import { createDevice, interpret, pictureOf } from '@septet/graphics/codecs/display';
import { encodeCommands, OPCODES, readCommand } from '@septet/graphics/codecs/ngp';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { ngpDialect, ngpLayer } from './index.ts';

const units = (share) => Math.round((share - 0.5) * 32_768) + 0;

function show(hex, dialect = ngpDialect()) {
  const { device, failure } = interpret(dialect, [bytes(hex)]);
  const describe = (shape) =>
    shape.kind === 'line'
      ? [shape.from.x, shape.from.y, shape.to.x, shape.to.y].map(units)
      : [shape.character, units(shape.x), units(shape.y)];
  return { shapes: pictureOf(device).shapes.map(describe), notes: device.notes, failure };
}

test.each([
  [127, '087f'],
  [128, '088080'],
  [300, '08812c'],
  [32_767, '08ffff'],
])('NGP-1 a string of %d octets starts %s', (length, start) => {
  const command = { name: 'text', octets: new Uint8Array(length) };
  const encoded = encodeCommands([command]);
  expect([toHex(encoded.subarray(0, -length)), readCommand(new OctetReader(encoded))]).toEqual([start, command]);
});

test('NGP-2 coordinates are fractions from the centre; the corners show, and a beam beyond them does not wrap', () => {
  expect(toHex(ngpDialect().encode({ polylines: [{ coordinates: [0, 0.75, 1, 1] }], labels: [] }))).toBe(
    '01' + '02c0002000' + '043fff3fff' + '0a',
  );
  expect(show('01 06 c000 c000 06 3fff 3fff 0a').shapes).toEqual([
    [-16384, -16384, -16384, -16384],
    [16383, 16383, 16383, 16383],
  ]);
  expect(show('01 03 7000 0000 05 7000 0000 05 8001 0000 05 a001 0000 0a').shapes).toEqual([[16384, 0, 2, 0]]);
  expect(show('01 03 8000 0000 0a').notes).toEqual(['A coordinate was out of range.']);
});

test('NGP-3 Null does nothing, and Erase clears the screen and takes the beam to the origin', () => {
  expect(show('01 04 0001 0001 0a 00 01 00 05 0002 0000 0a')).toEqual({
    shapes: [[0, 0, 2, 0]],
    notes: [],
    failure: undefined,
  });
});

test('NGP-4 move, draw and dot, absolute and relative, all move the beam', () => {
  expect(show('01 02 000a 000a 03 ffff 0000 04 0000 0000 07 0005 0005 05 0001 0000 0a').shapes).toEqual([
    [9, 10, 0, 0],
    [5, 5, 5, 5],
    [5, 5, 6, 5],
  ]);
});

test('NGP-5 text is 72 to a line, and a second Text goes on from the first', () => {
  expect(show('01 08 01 41 08 04 42 0d 0a 43 0a').shapes).toEqual([
    ['A', 0, 0],
    ['B', 455, 0],
    ['C', 0, -910],
  ]);
  expect(show(`01 02 c000 0000 08 50 ${'78'.repeat(80)} 0a`).shapes).toHaveLength(72);
});

test('NGP-6 TextR restores the beam', () => {
  expect(show('01 02 c000 c000 05 7fff 0000 02 0000 0000 09 02 48 69 07 0000 0000 0a').shapes).toEqual([
    [-16384, -16384, 16383, -16384],
    ['H', 0, 0],
    ['i', 455, 0],
    [0, 0, 0, 0],
  ]);
  expect(show('01 02 c000 c000 05 7fff 0000 09 02 48 69 07 0000 0000 0a').shapes.at(-1)).toEqual([
    16383, -16384, 16383, -16384,
  ]);
});

test("NGP-7 an escape reaches the device only if it has the device's code", () => {
  expect(show('01 0b 02 02 01 0a 0b 01 02 01 0a 0a')).toMatchObject({ notes: ['Device data: 01 0a'] });
});

test('NGP-8 commands belong between Erase and Endpic; others are carried out with a warning, however the stream is cut', () => {
  expect(show('04 0001 0001').notes).toEqual(['A command came outside a picture.']);
  expect(show('01 01').notes).toEqual(['Erase came before Endpic.', 'The stream ends without Endpic.']);
  expect(show('01 04 00').failure).toBe('The stream ends within a command.');
  const stream = bytes(`01 05 0100 0200 08 8080 ${'41'.repeat(128)} 0b 01 01 07 0a`);
  expect(
    interpret(
      ngpDialect(),
      Array.from(stream, (octet) => Uint8Array.of(octet)),
    ),
  ).toEqual(interpret(ngpDialect(), [stream], createDevice()));
});

test('NGP-10 operation codes can be reassigned, and none from 128 is used', () => {
  expect(show('0a 07 0001 0001 01', ngpDialect(OPCODES.toReversed()))).toMatchObject({
    shapes: [[0, 0, 1, 1]],
    notes: [],
  });
  expect(show('01 80').failure).toContain('Code 128');
});

function twoHosts() {
  const sim = new Simulator({ handOffEvery: 1, window: 1000 });
  sim.mirror(transportService, 'a/transport', 'b/transport').intercept = (primitive) => [
    primitive.name === 'T-DISCONNECT.request' ? { ...primitive, reason: 128 } : primitive,
  ];
  for (const host of ['a', 'b'])
    sim.add(`${host}/ngp`, ngpLayer, { config: { deviceCode: 1 }, over: `${host}/transport` });
  const watcher = sim.user('b/ngp').connect({ name: 'WATCH.request', format: 'svg', size: 0, channel: 0 });
  return {
    sim,
    watcher,
    draw: (request) => sim.user('a/ngp').connect({ name: 'DRAW.request', host: 'b', dialect: '', ...request }),
  };
}

test('a drawing is confirmed once the far display has it, and its watchers see it', () => {
  const { sim, watcher, draw } = twoHosts();
  const coordinates = Array.from({ length: 40_000 }, (_, at) => at / 40_000);
  expect(
    draw({ drawing: { polylines: [{ coordinates }], labels: [{ x: 0, y: 0, text: 'end' }] } }).received,
  ).toMatchObject([{ name: 'DRAW.confirm' }]);
  sim.advance(1000);
  expect(watcher.received.map(({ image }) => new TextDecoder().decode(image).includes('>end</text>'))).toEqual([
    false,
    true,
  ]);
});

test('NGP-9 a display tells a host that sends a higher level which level it has', () => {
  expect(twoHosts().draw({ stream: bytes('01 0c') }).received).toEqual([
    { name: 'DISPLAY-ABORT.indication', explanation: 'Code 12 is not of level 0, which this display has.' },
  ]);
});

test('a TSDU that begins within a command is not traced as malformed, and its octets stay private', () => {
  expect(dissect(ngpLayer.dissector, bytes('c0 00 04 0060 ffc0'))).toMatchObject({
    summary: '7 octets of the stream',
    fields: [{ offset: 0, length: 7, privacy: 'userData' }],
  });
});
