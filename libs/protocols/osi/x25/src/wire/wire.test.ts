import { bytes, dissect, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { decodePacket, encodePacket, x25Dissector } from '../index.ts';

const bare = { calledAddress: '', callingAddress: '', facilities: {}, userData: EMPTY };
const facilities = {
  packetSize: { fromCalled: 128, fromCalling: 1024 },
  window: { fromCalled: 2, fromCalling: 7 },
  others: bytes('02 aa'),
};
const data = { name: 'DATA', qualifier: false, delivery: false, more: true, userData: bytes('41') };

test.each([
  ['10 01 0b 00 00 02', { name: 'CALL', ...bare, userData: bytes('02') }],
  [
    '10 01 0b 23 12 34 50 08 42 07 0a 43 02 07 02 aa',
    { name: 'CALL', ...bare, calledAddress: '123', callingAddress: '45', facilities },
  ],
  ['10 01 0f 00 00', { name: 'CALL-ACCEPTED', ...bare }],
  ['10 01 13 0d 43', { name: 'CLEAR', cause: 13, diagnostic: 67 }],
  ['10 01 17', { name: 'CLEAR-CONFIRMATION' }],
  ['10 01 1b 05 01', { name: 'RESET', cause: 5, diagnostic: 1 }],
  ['10 01 1f', { name: 'RESET-CONFIRMATION' }],
  ['10 00 fb 07 00', { name: 'RESTART', channel: 0, cause: 7, diagnostic: 0 }],
  ['10 00 ff', { name: 'RESTART-CONFIRMATION', channel: 0 }],
  ['11 f4 01', { name: 'RR', channel: 500, receiveSequence: 0 }],
  ['10 01 65', { name: 'RNR', receiveSequence: 3 }],
  ['20 01 01 c8', { name: 'RR', modulo: 128, receiveSequence: 100 }],
  ['10 01 23 41', { name: 'INTERRUPT', userData: bytes('41') }],
  ['10 01 ba 41', { ...data, sendSequence: 5, receiveSequence: 5 }],
  ['af ff fe 03 41', { ...data, qualifier: true, modulo: 128, channel: 4095, sendSequence: 127, receiveSequence: 1 }],
])('%s is decoded and encoded', (hex, fields) => {
  const packet = { channel: 1, modulo: 8, ...fields };
  expect(decodePacket(bytes(hex))).toEqual(packet);
  expect(encodePacket(packet, packet)).toEqual(bytes(hex));
});

test.each([
  ['10', 38],
  ['10 01', 38],
  ['00 01 01', 40],
  ['10 01 33', 33],
  ['10 01 01 00', 39],
  ['10 01 13', 38],
  ['10 01 0b 00', 38],
  ['10 01 0b 02 1a 00', 67],
  ['10 01 0b 11 1a 00', 68],
  ['10 01 0b 00 02 42 07', 69],
  ['10 01 0f 04 12', 38],
  ['10 01 0f 00 03 42', 38],
])('%s is refused with diagnostic %i', (hex, diagnostic) => {
  expect(() => decodePacket(bytes(hex))).toThrow(expect.objectContaining({ diagnostic }));
});

test('facilities after a marker are not those of X.25', () => {
  expect(decodePacket(bytes('10 01 0b 00 05 00 0f 42 01 01')).facilities).toEqual({ others: bytes('00 0f 42 01 01') });
});

test('the dissector names a packet, and marks call data as private', () => {
  expect(dissect(x25Dissector, bytes('11 f4 01')).summary).toBe('RR channel 500 P(R) 0');
  expect(dissect(x25Dissector, bytes('10 01 13 0d 43')).summary).toBe(
    'CLEAR channel 1 not obtainable, diagnostic 67 (invalid called address)',
  );
  expect(dissect(x25Dissector, bytes('10 01 0b 00 00 02')).fields.at(-1)).toMatchObject({
    offset: 5,
    privacy: 'userData',
  });
});
