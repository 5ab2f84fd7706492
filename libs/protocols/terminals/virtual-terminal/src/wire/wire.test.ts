import { bytes, dissect, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { GRAPHIC_SETS } from '../environment/graphic-sets.ts';
import { decodeMessage, encodeMessage, parameter, virtualTerminalDissector } from '../index.ts';
import { parametersOf } from '../testing/pair.ts';
import { MESSAGES } from '../testing/samples.ts';

function reasonFor(octets) {
  try {
    return decodeMessage(bytes(octets));
  } catch (error) {
    return error.diagnostic.reason;
  }
}

test.each(MESSAGES)('VT-23 %s is its message, in both directions', (octets, message) => {
  expect(toHex(encodeMessage(message), ' ')).toBe(octets);
  expect(decodeMessage(bytes(octets))).toEqual(message);
});

test('VT-23 a length takes one octet up to 127, and two from 128', () => {
  const header = (length) =>
    encodeMessage({ name: 'CEQ', specialInformation: new Uint8Array(length) }).subarray(2, -length);
  expect([header(127), header(128)]).toEqual([bytes('7f'), bytes('80 80')]);
});

test('VT-23 parameters are sent in the order of the tables, and taken in any order and truncated', () => {
  const parameters = [parameter('22.4', 'none'), parameter('12', 'no'), parameter('21.1', 'unbounded')];
  expect(toHex(encodeMessage({ name: 'NOQ', parameters }), ' ')).toBe(
    '19 11 0d 40 01 00 43 03 01 01 00 44 03 04 01 00',
  );
  expect(decodeMessage(bytes('19 11 0a 44 02 04 00 40 00 43 02 01 00')).parameters).toEqual(parameters);
});

test('VT-23 an empty compound in an identifier list names all its components', () => {
  expect(decodeMessage(bytes('18 10 02 43 00')).ids).toEqual(['21.1', '21.2', '21.3', '21.4', '21.5']);
});

test('VT-24 lists and ranges nest, keep their order of preference, and may hold compounds', () => {
  const offered = (octets) => decodeMessage(bytes(octets)).parameters;
  expect(offered('19 11 0f 43 0d 1f 0b 01 01 50 20 06 01 01 28 01 01 84')).toEqual(
    parametersOf({ '21.1': [80, [40, 132]] }),
  );
  expect(offered('19 11 0c 1f 0a 43 03 01 01 50 43 03 01 01 28')).toEqual(parametersOf({ '21.1': [80, 40] }));
});

test('VT-17 the parameters of PNQ are taken bare or in a parameter list', () => {
  expect(decodeMessage(bytes('08 0a 07 11 05 43 03 01 01 50'))).toEqual(
    decodeMessage(bytes('08 0a 05 43 03 01 01 50')),
  );
});

test.each([
  ['an unknown message type', '63', 8],
  ['a missing protocol definition', '01', 2],
  ['another service', '01 03 04 01 80 80 01', 4],
  ['a fixed field in a nested definition', '08 0a 05 03 03 02 80 80', 3],
  ['a parameter twice', '03 02 00 02 00', 5],
  ['a value twice outside a list', '19 11 08 43 06 01 01 28 01 01 29', 5],
  ['an unknown parameter', '19 11 02 7f 00', 6],
  ['a range of symbols', '19 11 0a 43 08 20 06 04 01 00 04 01 02', 3],
  ['a range that runs backwards', '19 11 0a 43 08 20 06 01 01 84 01 01 28', 3],
  ['information before its area', '44 3a 01 c0 3b 01 54', 21],
  ['lists nested without end', '19 11 12 1f 10 1f 0e 1f 0c 1f 0a 1f 08 1f 06 1f 04 1f 02 1f 00', 4],
])('VT-25 %s has its reason', (_, octets, reason) => expect(reasonFor(octets)).toBe(reason));

test('VT-25 a diagnostic may carry text or a message type', () => {
  expect(decodeMessage(bytes('04 01 05 10 01 02 4f 4b')).diagnostic).toEqual({
    severity: 'warning',
    reason: 1,
    text: 'OK',
  });
  expect(decodeMessage(bytes('04 01 04 30 08 41 63')).diagnostic).toEqual({
    severity: 'failure',
    reason: 8,
    messageType: 99,
  });
});

test('the dissector names an offer, and hides what users type', () => {
  const fields = (octets) => dissect(virtualTerminalDissector, bytes(octets)).fields;
  expect(fields('19 11 0a 43 08 20 06 01 01 28 01 01 84')[1].value).toBe('X bound 40..132');
  expect(fields('44 3b 01 54 3a 01 c0')[2].privacy).toBe('userData');
  expect(fields('01 02 01 41 03 04 02 80 80 01')[1].privacy).toBe('secret');
});

test('no graphic set has a control character or more than 94 positions', () => {
  for (const { characters } of GRAPHIC_SETS.values()) expect(characters).toMatch(/^\P{C}{63,94}$/u);
});
